\\ Conway's game of life, on a list of cells.

(define l-around
  [X Y] -> (map (/. D [(+ X (hd D)) (+ Y (hd (tl D)))])
                [[-1 -1] [-1 0] [-1 1] [0 -1] [0 1] [1 -1] [1 0] [1 1]]))

(define l-keep
  _ [] -> []
  P [X | Xs] -> [X | (l-keep P Xs)] where (P X)
  P [_ | Xs] -> (l-keep P Xs))

(define l-lives?
  Cells Cell -> (let N (length (intersection (l-around Cell) Cells))
                  (or (= N 3) (and (= N 2) (element? Cell Cells)))))

(define l-distinct [] Seen -> Seen  [X | Xs] Seen -> (l-distinct Xs (adjoin X Seen)))

(define l-run
  0 Cells -> Cells
  N Cells -> (l-run (- N 1) (l-keep (l-lives? Cells) (l-distinct (mapcan (fn l-around) Cells) []))))

(define work -> (length (l-run 130 [[1 0] [2 0] [0 1] [1 1] [1 2]])))
