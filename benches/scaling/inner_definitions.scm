;;; Five million calls at the larger size, each leaving a cycle of a frame and a procedure.
(define (count-down n)
  (define (next) (- n 1))
  (if (= n 0) 'done (count-down (next))))
(display (count-down (* 5 (read))))
