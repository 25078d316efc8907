\\ A typed merge sort, and a Prolog query over its result.
\\ Run it with: ./fd4 shen --kernel DIR examples/sorting.shen

(define merge-sorted
  {(list number) --> (list number) --> (list number)}
  [] Ys -> Ys
  Xs [] -> Xs
  [X | Xs] [Y | Ys] -> [X | (merge-sorted Xs [Y | Ys])] where (<= X Y)
  Xs [Y | Ys] -> [Y | (merge-sorted Xs Ys)])

(define alternate
  {(list A) --> (list A)}
  [X _ | Xs] -> [X | (alternate Xs)]
  Xs -> Xs)

(define merge-sort
  {(list number) --> (list number)}
  [] -> []
  [X] -> [X]
  [X | Xs] -> (merge-sorted (merge-sort (alternate [X | Xs])) (merge-sort (alternate Xs))))

(defprolog follows
  X Y [X Y | _] <--;
  X Y [_ | Zs] <-- (follows X Y Zs);)

(let Sorted (merge-sort [5 3 8 1 13 2])
     Next (prolog? (follows 5 Y (receive Sorted)) (return Y))
  (output "~A; after 5 comes ~A~%" Sorted Next))
