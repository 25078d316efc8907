let eq (a:int) b = if a = b then 1 else 0
let lt (a:int) b = if a < b then 1 else 0
let rec gcd a b = if eq a b = 0 then (if lt a b = 0 then gcd (a-b) b else gcd a (b-a)) else a
let rec sum f n acc = if n = 0 then acc else sum f (n-1) (acc + f n)
let () = Printf.printf "%d\n" (sum (fun a -> sum (fun b -> eq (gcd a b) 1) 1500 0) 1500 0)
