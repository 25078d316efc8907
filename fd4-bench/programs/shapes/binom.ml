let rec choose n k = if k = 0 then 1 else if n <= k then 1 else choose (n-1) (k-1) + choose (n-1) k
let rec f n =
  let rec m x = if x = 0 then 0 else x - f (m (x-1)) in if n = 0 then 1 else n - m (f (n-1))
let () = Printf.printf "%d\n" (choose 28 14 + f 130)
