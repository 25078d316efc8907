let range n =
  fun step start ->
    let rec from i total = if i = 0 then total else from (i - 1) (step i total) in
    from n start
let map f list = fun step -> list (fun x total -> step (f x) total)
let filter keep list = fun step -> list (fun x total -> if keep x = 0 then total else step x total)
let add a b = a + b
let rec rounds n total =
  if n = 0 then total
  else
    let above x = if x > 100 then x - 100 else 0 in
    let list = map (add n) (filter above (map (add 7) (range 10000))) in
    rounds (n - 1) (list add total)
let () = Printf.printf "folds = %d\n" (rounds 4000 0)
