\\ Counts the points of a grid that lie in the Mandelbrot set.

(define d-escapes?
  _ _ _ _ 0 -> false
  X Y _ _ _ -> true where (> (+ (* X X) (* Y Y)) 4.5)
  X Y Cx Cy N -> (d-escapes? (+ (- (* X X) (* Y Y)) Cx) (+ (* 2 X Y) Cy) Cx Cy (- N 1)))

(define d-row
  Cx _ Inside -> Inside where (> Cx 0.75)
  Cx Cy Inside -> (d-row (+ Cx 0.0078125) Cy (if (d-escapes? Cx Cy Cx Cy 60) Inside (+ Inside 1))))

(define d-grid
  Cy Inside -> Inside where (> Cy 1.25)
  Cy Inside -> (d-grid (+ Cy 0.0078125) (d-row -2.25 Cy Inside)))

(define work -> (d-grid -1.25 0))
