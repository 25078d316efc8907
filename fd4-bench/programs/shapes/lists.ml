let nil = fun c n -> n
let cons h t = fun c n -> c h (t c n)
let rec upto n = if n = 0 then nil else cons n (upto (n-1))
let sum l = l (fun a b -> a + b) 0
let len l = l (fun a b -> b + 1) 0
let max l = l (fun (a:int) b -> if a <= b then b else a) 0
let rec go n t = if n = 0 then t else let l = upto 3000 in go (n-1) (t + sum l + len l + max l)
let () = Printf.printf "%d\n" (go 2000 0)
