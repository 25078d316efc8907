\\ Fills a large vector, and strikes out the multiples in it.

(define v-fill
  V I N -> V where (> I N)
  V I N -> (v-fill (vector-> V I I) (+ I 1) N))

(define v-strike
  V I _ N -> V where (> I N)
  V I Step N -> (v-strike (vector-> V I 0) (+ I Step) Step N))

(define v-count
  _ I N Found -> Found where (> I N)
  V I N Found -> (v-count V (+ I 1) N Found) where (= (<-vector V I) 0)
  V I N Found -> (v-count (v-strike V (* I I) I N) (+ I 1) N (+ Found 1)))

(define work -> (v-count (v-fill (vector 3000000) 1 3000000) 2 3000000 0))
