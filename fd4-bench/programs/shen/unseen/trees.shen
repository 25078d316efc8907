\\ Inserts into a red-black tree, and folds over it.

(define rb-balance
  [black [red [red A X B] Y C] Z D] -> [red [black A X B] Y [black C Z D]]
  [black [red A X [red B Y C]] Z D] -> [red [black A X B] Y [black C Z D]]
  [black A X [red [red B Y C] Z D]] -> [red [black A X B] Y [black C Z D]]
  [black A X [red B Y [red C Z D]]] -> [red [black A X B] Y [black C Z D]]
  Tree -> Tree)

(define rb-add
  X [] -> [red [] X []]
  X [Colour A Y B] -> (rb-balance [Colour (rb-add X A) Y B]) where (< X Y)
  X [Colour A Y B] -> (rb-balance [Colour A Y (rb-add X B)]) where (> X Y)
  _ Tree -> Tree)

(define rb-insert X Tree -> [black | (tl (rb-add X Tree))])

(define rb-fold
  _ Total [] -> Total
  F Total [_ A X B] -> (rb-fold F (F (rb-fold F Total A) X) B))

(define rb-build
  0 _ Tree -> Tree
  N X Tree -> (rb-build (- N 1) (if (> X 61803) (- X 61803) (+ X 38200)) (rb-insert X Tree)))

(define work -> (rb-fold (/. A B (+ A B)) 0 (rb-build 200000 1 [])))
