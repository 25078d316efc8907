let rec half n acc = if n <= 1 then acc else half (n-2) (acc+1)
let rec odd n = if n <= 1 then n else odd (n-2)
let rec steps n k =
  if n <= 1 then k else if odd n = 0 then steps (half n 0) (k+1) else steps (n+n+n+1) (k+1)
let rec all n acc = if n = 0 then acc else all (n-1) (acc + steps n 0)
let () = Printf.printf "%d\n" (all 2000 0)
