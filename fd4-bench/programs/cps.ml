let rec fib n k =
  if n <= 1 then k n else fib (n - 1) (fun a -> fib (n - 2) (fun b -> k (a + b)))
let () = Printf.printf "cps = %d\n" (fib 36 (fun x -> x))
