\\ Lazy streams built from freeze and partial applications.

(define s-iterate F X -> [X | (freeze (s-iterate F (F X)))])

(define s-map F [X | Rest] -> [(F X) | (freeze (s-map F (thaw Rest)))])

(define s-zip F [X | Xs] [Y | Ys] -> [(F X Y) | (freeze (s-zip F (thaw Xs) (thaw Ys)))])

(define s-filter
  P [X | Rest] -> [X | (freeze (s-filter P (thaw Rest)))] where (P X)
  P [_ | Rest] -> (s-filter P (thaw Rest)))

(define s-total
  0 _ Total -> Total
  N [X | Rest] Total -> (s-total (- N 1) (thaw Rest) (+ Total X)))

(define work
  -> (s-total 2000000
              (s-filter (< 100) (s-zip (/. X Y (- X Y))
                                       (s-map (* 3) (s-iterate (+ 2) 0))
                                       (s-iterate (+ 1) 0)))
              0))
