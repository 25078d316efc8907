(ns embedded)

(defn fib [n] (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
(defn tak [x y z] (if (< y x) (recur (tak (dec x) y z) (tak (dec y) z x) (tak (dec z) x y)) z))
(defn append [xs ys] (if (nil? xs) ys (cons (first xs) (append (next xs) ys))))
(defn rev [xs] (when xs (append (rev (next xs)) (cons (first xs) nil))))
(defn reverses [n l] (if (= n 1) (first (rev l)) (do (rev l) (recur (dec n) l))))

(defn run-fib [] (fib 27))
(defn run-tak [] (tak 24 16 8))
(defn run-reverse [] (reverses 1000 (apply list (range 1 31))))
