;;; Integers of thousands of digits, and exact fractions.

(define (factorial n)
  (if (= n 0) 1 (* n (factorial (- n 1)))))

(define (fibonacci n)
  (let loop ((a 0) (b 1) (n n))
    (if (= n 0) a (loop b (+ a b) (- n 1)))))

(define (arctan-of-inverse x unit)
  (let loop ((term (quotient unit x)) (k 1) (sign 1) (total 0))
    (if (= term 0)
        total
        (loop (quotient term (* x x)) (+ k 2) (- sign) (+ total (* sign (quotient term k)))))))

(define (harmonic n)
  (if (= n 0) 0 (+ (/ 1 n) (harmonic (- n 1)))))

(define unit (expt 10 4000))
(define pi (* 4 (- (* 4 (arctan-of-inverse 5 unit)) (arctan-of-inverse 239 unit))))

(display (list (substring (number->string pi) 3000 3020)
               (modulo (factorial 12000) 1000003)
               (modulo (fibonacci 80000) 1000003)
               (modulo (numerator (harmonic 1500)) 1000003)))
(newline)
