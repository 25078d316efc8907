\\ Groups generated words by their sorted letters.

(define a-insert
  C [] -> [C]
  C [D | Ds] -> [C D | Ds] where (<= (string->n C) (string->n D))
  C [D | Ds] -> [D | (a-insert C Ds)])

(define a-sorted [] -> []  [C | Cs] -> (a-insert C (a-sorted Cs)))

(define a-join [] -> ""  [C | Cs] -> (cn C (a-join Cs)))

(define a-words
  0 _ -> [""]
  N Letters -> (mapcan (/. Word (map (/. C (@s C Word)) Letters)) (a-words (- N 1) Letters)))

(define a-tally
  Key [] -> [(@p Key 1)]
  Key [(@p Key N) | Rest] -> [(@p Key (+ N 1)) | Rest]
  Key [Other | Rest] -> [Other | (a-tally Key Rest)])

(define a-groups
  [] Groups -> Groups
  [Word | Words] Groups -> (a-groups Words (a-tally (a-join (a-sorted (explode Word))) Groups)))

(define work -> (length (a-groups (a-words 7 (explode "stare")) [])))
