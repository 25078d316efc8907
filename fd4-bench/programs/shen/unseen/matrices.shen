\\ Multiplies matrices of doubles, held as lists of rows.

(define x-dot
  [] [] Total -> Total
  [X | Xs] [Y | Ys] Total -> (x-dot Xs Ys (+ Total (* X Y))))

(define x-transpose
  [[] | _] -> []
  Rows -> [(map (fn head) Rows) | (x-transpose (map (fn tail) Rows))])

(define x-product
  A B -> (let Columns (x-transpose B)
           (map (/. Row (map (/. Column (x-dot Row Column 0)) Columns)) A)))

(define x-tabulate _ 0 -> []  F N -> [(F N) | (x-tabulate F (- N 1))])

(define x-power M 1 -> M  M N -> (x-product M (x-power M (- N 1))))

(define work
  -> (let M (x-tabulate (/. I (x-tabulate (/. J (/ 0.5 (+ I J))) 90)) 90)
       (length (mapcan (/. Row (mapcan (/. X (if (> X 0.000001) [X] [])) Row)) (x-power M 12)))))
