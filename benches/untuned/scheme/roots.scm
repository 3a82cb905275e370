;;; Roots by Newton's method, and sums by a general procedure.

(define (improve-until close? improve guess)
  (let ((next (improve guess)))
    (if (close? guess next) next (improve-until close? improve next))))

(define (slope f) (lambda (x) (/ (- (f (+ x 1e-6)) (f x)) 1e-6)))

(define (root f)
  (improve-until (lambda (a b) (< (abs (- a b)) 1e-7))
                 (lambda (x) (- x (/ (f x) ((slope f) x))))
                 1.0))

(define (cube-root n) (root (lambda (x) (- (* x x x) n))))

(define (total term from to)
  (do ((n from (+ n 1)) (sum 0 (+ sum (term n)))) ((> n to) sum)))

(display (inexact->exact (round (total cube-root 1 12000))))
(newline)
