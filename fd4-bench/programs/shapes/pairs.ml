let pair a b = fun s -> if s = 0 then a else b
let fst p = p 0
let snd p = p 1
let wrap x = if x >= 1000003 then x - 1000003 else x
let rec go n p = if n = 0 then fst p else go (n-1) (pair (snd p) (wrap (fst p + snd p)))
let () = Printf.printf "%d\n" (go 40000000 (pair 0 1))
