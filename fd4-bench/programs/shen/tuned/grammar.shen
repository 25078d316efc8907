\\ Parses and evaluates arithmetic with a grammar.

(defcc <g-sum>
  <g-product> <g-more-sum> := (+ <g-product> <g-more-sum>);)

(defcc <g-more-sum>
  plus <g-sum> := <g-sum>;
  <e> := 0;)

(defcc <g-product>
  <g-atom> times <g-product> := (* <g-atom> <g-product>);
  <g-atom> := <g-atom>;)

(defcc <g-atom>
  left <g-sum> right := <g-sum>;
  N := N where (number? N);)

(define g-text
  0 -> [1]
  N -> (append [left N plus 2 times left 3 plus N right right times 2 plus] (g-text (- N 1))))

(define g-many
  0 _ Total -> Total
  N Text Total -> (g-many (- N 1) Text (+ Total (compile (/. In (<g-sum> In)) Text))))

(define work -> (g-many 3000 (g-text 100) 0))
