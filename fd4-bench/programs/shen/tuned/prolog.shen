\\ Backtracking: all the ways to place nine queens.

(defprolog p-pick
  X [X | Xs] Xs <--;
  X [Y | Ys] [Y | Zs] <-- (p-pick X Ys Zs);)

(defprolog p-safe
  _ _ [] <--;
  Q D [R | Rs] <-- (when (not (= Q (+ R D))))
                   (when (not (= Q (- R D))))
                   (is E (+ D 1))
                   (p-safe Q E Rs);)

(defprolog p-place
  [] Placed Placed <--;
  Free Placed Qs <-- (p-pick Q Free Rest) (p-safe Q 1 Placed) (p-place Rest [Q | Placed] Qs);)

(define solutions -> (length (prolog? (findall Qs (p-place [1 2 3 4 5 6 7 8 9] [] Qs) All) (return All))))

(define work -> (+ (solutions) (solutions) (solutions) (solutions)))
