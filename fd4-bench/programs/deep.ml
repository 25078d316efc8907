let rec sum n = if n = 0 then 0 else 1 + sum (n - 1)
let rec repeat times total = if times = 0 then total else repeat (times - 1) (total + sum 1000000)
let () = Printf.printf "deep = %d\n" (repeat 20 0)
