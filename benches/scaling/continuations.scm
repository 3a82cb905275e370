;;; call/cc in a loop, and at every level of a deep recursion.
(define (spin n) (if (= n 0) 0 (call/cc (lambda (k) (spin (- n 1))))))
(define (descend n) (if (= n 0) 0 (+ 1 (call/cc (lambda (k) (k (descend (- n 1))))))))
(let ((n (read)))
  (display (+ (spin n) (descend n))))
