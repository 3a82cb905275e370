;; Twice n.
(define (double n)
  (* 2 n))

;; The product of the numbers from 1 to n. Use recursion, and neither set! nor do.
(define (factorial n)
  (if (= n 0) 1 (* n (factorial (- n 1)))))
