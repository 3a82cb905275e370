;;; Church numerals, composition, and continuation-passing style.

(define (church n)
  (lambda (f) (lambda (x) (if (= n 0) x (f (((church (- n 1)) f) x))))))

(define (times a b) (lambda (f) (a (b f))))

(define (compose f g) (lambda (x) (f (g x))))

(define (repeated f n)
  (if (= n 1) f (compose f (repeated f (- n 1)))))

(define (fib-then n k)
  (if (< n 2)
      (k n)
      (fib-then (- n 1) (lambda (a) (fib-then (- n 2) (lambda (b) (k (+ a b))))))))

(define (add-one n) (+ n 1))

(display (list (((times (church 700) (church 700)) add-one) 0)
               ((repeated (repeated add-one 700) 700) 0)
               (fib-then 26 add-one)))
(newline)
