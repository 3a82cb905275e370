;;; Ten million tail calls at the larger size.
(define (count-down n) (if (= n 0) 'done (count-down (- n 1))))
(display (count-down (* 10 (read))))
