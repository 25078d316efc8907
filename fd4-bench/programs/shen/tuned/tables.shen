\\ Memoises in a property table, with trap-error around each look-up.

(define t-paths
  0 _ _ -> 1
  _ 0 _ -> 1
  X Y Tag -> (let Key (+ (* X 100) Y)
               (trap-error (get Key Tag)
                           (/. E (put Key Tag (t-wrap (+ (t-paths (- X 1) Y Tag) (t-paths X (- Y 1) Tag))))))))

(define t-wrap X -> (if (>= X 1000003) (- X 1000003) X))

(define t-forget
  0 _ -> done
  Key Tag -> (do (unput Key Tag) (t-forget (- Key 1) Tag)))

(define t-many
  0 Total -> Total
  N Total -> (let Paths (t-paths 40 60 paths)
                  Forgotten (t-forget 4100 paths)
               (t-many (- N 1) (+ Total Paths))))

(define work -> (t-many 8 0))
