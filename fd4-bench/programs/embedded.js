function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
function tak(x, y, z) { return y < x ? tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y)) : z; }
function append(xs, ys) { return xs === null ? ys : {hd: xs.hd, tl: append(xs.tl, ys)}; }
function reverse(xs) { return xs === null ? null : append(reverse(xs.tl), {hd: xs.hd, tl: null}); }
function range(n) { var l = null; for (; n > 0; n--) l = {hd: n, tl: l}; return l; }
function reverses(n, l) { for (; n > 1; n--) reverse(l); return reverse(l).hd; }

function run_fib() { return fib(27); }
function run_tak() { return tak(24, 16, 8); }
function run_reverse() { return reverses(1000, range(30)); }
