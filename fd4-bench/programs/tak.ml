let rec tak (x : int) y z =
  if x <= y then z else tak (tak (x - 1) y z) (tak (y - 1) z x) (tak (z - 1) x y)
let () = Printf.printf "tak = %d\n" (tak 32 22 11)
