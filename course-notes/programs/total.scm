(define (total numbers)
  (if (null? numbers)
      0
      (+ (car numbers) (total (cdr numbers)))))

(total '(2 3 5))
