function double(x) { return x + x; }
function twice(f, x) { return f(f(x)); }
function times(a, b) { return b === 0 ? 0 : a + times(a, b - 1); }
function factorial(n) { return n === 0 ? 1 : times(factorial(n - 1), n); }
function gcd(a, b) { return b === 0 ? a : a <= b ? gcd(a, b - a) : gcd(a - b, b); }
function max(a, b) { return a <= b ? b : a; }
var a = twice(double, 5);
var b = factorial(5);
var c = gcd(1071, 462);
max(a, b) + c;
