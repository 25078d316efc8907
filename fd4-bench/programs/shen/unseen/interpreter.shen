\\ Interprets a small language, with association lists for environments.

(define i-eval
  N _ -> N where (number? N)
  [quote X] _ -> X
  [test C A B] Env -> (if (i-eval C Env) (i-eval A Env) (i-eval B Env))
  [abstraction X Body] Env -> (/. V (i-eval Body [[X | V] | Env]))
  [Op A B] Env -> (i-operate Op (i-eval A Env) (i-eval B Env))
  [F A] Env -> ((i-eval F Env) (i-eval A Env))
  X Env -> (tl (assoc X Env)))

(define i-operate
  sum A B -> (+ A B)
  minus A B -> (- A B)
  below A B -> (< A B)
  Op _ _ -> (error "unknown operator ~A" Op))

(define work
  -> (i-eval [[abstraction f [[f f] 28]]
              [abstraction self
               [abstraction n [test [below n 2] n
                                    [sum [[self self] [minus n 1]] [[self self] [minus n 2]]]]]]]
             []))
