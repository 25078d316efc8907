let distance a b = abs (a - b)
let place queen rest =
  fun column rows ->
    let d = distance queen column in
    if d = 0 then 1 else if d = rows then 1 else rest column (rows + 1)
let size = 12
let rec solve left board =
  if left = 0 then 1
  else
    let rec attempt column found =
      if column = 0 then found
      else if board column 1 = 0 then
        attempt (column - 1) (found + solve (left - 1) (place column board))
      else attempt (column - 1) found
    in attempt size 0
let () = Printf.printf "queens = %d\n" (solve size (fun _ _ -> 0))
