let rec mul a b = if b = 0 then 0 else a + mul a (b-1)
let n = mul 10 9
let count p q r s =
  let rec i a t = if a = 0 then t else
    let rec j b t = if b = 0 then t else
      let rec k c t = if c = 0 then t else
        let rec l d t = if d = 0 then t else l (d-1) (if a+b+p+q <= c+d+r+s then t+1 else t)
        in k (c-1) (l n t)
      in j (b-1) (k n t)
    in i (a-1) (j n t)
  in i n 0
let rec go m t = if m = 0 then t else go (m-1) (t + count m (m+1) (m+2) (m+m))
let () = Printf.printf "%d\n" (go 3 0)
