;;; A deep recursion that makes garbage, so that the collector meets a deep stack.
(define (build n)
  (if (= n 0) '() (cons (length (list n n n n)) (build (- n 1)))))
(display (length (build (read))))
