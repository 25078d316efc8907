let rec church n =
  if n = 0 then fun _ x -> x
  else let below = church (n - 1) in fun f x -> f (below f x)
let times a b = fun f -> a (b f)
let ten : (int -> int) -> int -> int = church 10
let hundred = times ten ten
let big = times (times hundred hundred) (times hundred (church 50))
let () = Printf.printf "church = %d\n" (big (fun x -> x + 1) 0)
