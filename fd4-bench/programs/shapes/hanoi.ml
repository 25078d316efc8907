let rec hanoi n a b c moves =
  if n = 0 then moves else hanoi (n-1) c b a (hanoi (n-1) a c b moves + 1)
let () = Printf.printf "%d\n" (hanoi 27 1 2 3 0)
