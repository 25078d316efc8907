let odd even n = if n = 0 then 0 else even (n-1)
let rec apply k f x = if k = 0 then f x else apply (k-1) f x
let rec even n = if n = 0 then 1 else apply 1 (odd even) (n-1)
let () = Printf.printf "%d\n" (even 100000000)
