let rec modulo (a : int) b = if b <= a then modulo (a - b) b else a
let rec prime n d = if n <= d then 1 else if modulo n d = 0 then 0 else prime n (d + 1)
let rec count n found = if n <= 1 then found else count (n - 1) (found + prime n 2)
let () = Printf.printf "primes = %d\n" (count 12000 0)
