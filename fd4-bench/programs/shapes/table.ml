let update m (k:int) v = fun q -> if q = k then v else m q
let rec build n m = if n = 0 then m else build (n-1) (update m n (n+n))
let rec total m n acc = if n = 0 then acc else total m (n-1) (acc + m n)
let rec rounds n acc = if n = 0 then acc else rounds (n-1) (total (build 500 (fun _ -> 0)) 500 acc)
let () = Printf.printf "%d\n" (rounds 800 0)
