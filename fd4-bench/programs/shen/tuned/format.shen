\\ Formats lines of a report, and takes them apart again.

(define f-line N -> (make-string "~A: ~S costs ~A (~A)" N "widget" (* N 3) [item N [red green]]))

(define f-words
  "" "" Words -> Words
  "" Word Words -> [Word | Words]
  (@s " " Rest) Word Words -> (f-words Rest "" [Word | Words])
  (@s C Rest) Word Words -> (f-words Rest (@s Word C) Words))

(define f-report
  0 Total -> Total
  N Total -> (f-report (- N 1) (+ Total (length (f-words (f-line N) "" [])))))

(define work -> (f-report 25000 0))
