let compose f g = fun x -> f (g x)
let rec tower n f = if n = 0 then f else let h = tower (n-1) f in compose h h
let rec mul a b = if b = 0 then 0 else a + mul a (b-1)
let () = Printf.printf "%d\n" (tower 25 (fun x -> x + 3) 0 + tower 18 (fun x -> x + mul 3 100) 0)
