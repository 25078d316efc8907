# A Macchina for FuzzerTest. Given "negative" after the file, its subtraction goes below zero.
od -An -v -td4 "$1" | awk -v fault="$2" '
  function bind(value, rest) { head[++cells] = value; tail[cells] = rest; return cells }
  function closure(address, env) { entry[++closures] = address; kept[closures] = env; return closures }
  { for (i = 1; i <= NF; i++) code[size++] = $i }
  END {
    for (pc = 0; (op = code[pc++]) != 10; ) {
      if (op == 1) { v = s[top--]; back = s[top]; pc = entry[back]; e = kept[back]; s[top] = v }
      else if (op == 2) s[++top] = code[pc++]
      else if (op == 3) { c = e; for (n = code[pc++]; n > 0; n--) c = tail[c]; s[++top] = head[c] }
      else if (op == 4) { n = code[pc++]; s[++top] = closure(pc, e); pc += n }
      else if (op == 5 || op == 16) {
        v = s[top--]; f = s[top--]
        if (op == 5) s[++top] = closure(pc, e)
        e = bind(v, kept[f]); pc = entry[f]
      }
      else if (op == 6) { top--; s[top] += s[top + 1] }
      else if (op == 7) { top--; s[top] -= s[top + 1]; if (s[top] < 0 && fault != "negative") s[top] = 0 }
      else if (op == 8) { n = code[pc++]; if (s[top--] != 0) pc += n }
      else if (op == 9) kept[s[top]] = bind(s[top], kept[s[top]])
      else if (op == 11) e = bind(s[top--], e)
      else if (op == 12) e = tail[e]
      else if (op == 13) while ((c = code[pc++]) != 0) printf "%c", c + 0
      else if (op == 14) printf "%d\n", s[top]
      else if (op == 15) { n = code[pc++]; pc += n }
      else exit 1
    }
  }'
