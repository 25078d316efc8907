\\ Is loaded after a program that defines (work). It runs unchanged on any Shen port.
\\ Each line of output is: ROUND result seconds.

(define timed-rounds
  0 -> done
  N -> (let Start (get-time run)
            Result (work)
            Seconds (- (get-time run) Start)
            Shown (output "ROUND ~A ~A~%" Result Seconds)
         (timed-rounds (- N 1))))

(timed-rounds 5)
