let ret a = fun k s -> k a s
let bind m f = fun k s -> m (fun a t -> f a k t) s
let tick = fun k s -> k 0 (s+1)
let rec fib n =
  if n <= 1 then bind tick (fun _ -> ret n)
  else bind (fib (n-1)) (fun a -> bind (fib (n-2)) (fun b -> ret (a+b)))
let () = Printf.printf "%d\n" (fib 34 (fun a s -> a + s) 0)
