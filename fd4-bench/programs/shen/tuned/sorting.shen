\\ Merge sort, with the comparison passed in.

(define m-merge
  _ [] Ys -> Ys
  _ Xs [] -> Xs
  Before? [X | Xs] [Y | Ys] -> [X | (m-merge Before? Xs [Y | Ys])] where (Before? X Y)
  Before? Xs [Y | Ys] -> [Y | (m-merge Before? Xs Ys)])

(define m-split
  [] As Bs -> (@p As Bs)
  [X | Xs] As Bs -> (m-split Xs [X | Bs] As))

(define m-sort
  _ [] -> []
  _ [X] -> [X]
  Before? Xs -> (let Halves (m-split Xs [] [])
                  (m-merge Before? (m-sort Before? (fst Halves)) (m-sort Before? (snd Halves)))))

(define m-wrap X -> (if (>= X 1000003) (- X 1000003) X))

(define m-numbers
  0 _ _ Xs -> Xs
  N A B Xs -> (m-numbers (- N 1) B (m-wrap (+ A B)) [B | Xs]))

(define m-many
  0 Total -> Total
  N Total -> (m-many (- N 1) (+ Total (nth 777 (m-sort (/. X Y (<= X Y)) (m-numbers 50000 N 7919 []))))))

(define work -> (m-many 8 0))
