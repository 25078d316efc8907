let rec step k n a b c d e = if n = 0 then k a b c d e else step k (n-1) b c d e (a+1)
let rec go n a b c d e =
  if n = 0 then a+b+c+d+e
  else
    go (n-1)
      (step (fun a b c d e -> let x = (a+b+c) - (d+e) in if x < 0 then 0 else x) 2 a b c d e + 1000)
      (b+1) (c+1) (d+1) (e+1)
let () = Printf.printf "%d\n" (go 30000000 1000 2000 3000 4000 5000)
