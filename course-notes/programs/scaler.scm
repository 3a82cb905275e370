(define (scaler factor)
  (lambda (n) (* n factor)))

(define double (scaler 2))
(define triple (scaler 3))

(double 10)
