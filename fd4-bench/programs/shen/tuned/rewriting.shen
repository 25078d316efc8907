\\ Differentiates a term again and again, and simplifies it with map and a lambda.

(define r-derive
  X X -> 1
  [plus A B] X -> [plus (r-derive A X) (r-derive B X)]
  [times A B] X -> [plus [times A (r-derive B X)] [times (r-derive A X) B]]
  [sine A] X -> [times [cosine A] (r-derive A X)]
  [cosine A] X -> [times [times -1 [sine A]] (r-derive A X)]
  _ _ -> 0)

(define r-rule
  [plus 0 A] -> A
  [plus A 0] -> A
  [times 0 _] -> 0
  [times _ 0] -> 0
  [times 1 A] -> A
  [times A 1] -> A
  [plus A B] -> (+ A B) where (and (number? A) (number? B))
  A -> A)

(define r-simplify
  [Op | Args] -> (r-rule [Op | (map (/. A (r-simplify A)) Args)])
  A -> A)

(define r-measure
  [_ A] -> (let M (r-measure A) (@p (+ (fst M) 1) (+ (snd M) 1)))
  [_ A B] -> (r-join (r-measure A) (r-measure B))
  _ -> (@p 1 0))

(define r-join (@p M D) (@p N E) -> (@p (+ M N 1) (+ 1 (if (> D E) D E))))

(define r-times 0 A -> A  N A -> (r-times (- N 1) (r-simplify (r-derive A x))))

(define r-many
  0 Total -> Total
  N Total -> (r-many (- N 1) (+ Total (fst (r-measure (r-times 6 [times [sine [times x x]] [plus x N]]))))))

(define work -> (r-many 200 0))
