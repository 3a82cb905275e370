;;; The numeric tower.

(list (+) (*) (- 5) (/ 4) (- 10 1 2) (/ 12 2 3))
; expect (0 1 -5 1/4 7 2)
(list (+ 9223372036854775807 1) (- -9223372036854775808) (quotient -9223372036854775808 -1))
; expect (9223372036854775808 9223372036854775808 9223372036854775808)
(eqv? (- (expt 2 64) (expt 2 64) -5) 5)
; expect #t
(list (+ 1/2 1/3) (* 2/3 3/2) (/ -6 -4) (+ 1/2 0.25) (* 0 1.5) (/ 0 1.5))
; expect (5/6 1 3/2 0.75 0 0)
(list (+ 9223372036854775807/2 1/3) (- -9223372036854775808/3) (/ 1 -9223372036854775808))
; expect (27670116110564327423/6 9223372036854775808/3 -1/9223372036854775808)
(list 80.0 .5 -0.0 1e21 1.5e-10 123456789.25 (/ 1 0.0) (- (/ 1 0.0)) (/ 0.0 0.0))
; expect (80.0 0.5 -0.0 1.0e+21 1.5e-10 123456789.25 +inf.0 -inf.0 +nan.0)
(/ 1 0)
; expect ZeroDivisionError: division by zero
(modulo 1 0)
; expect ZeroDivisionError
(* 1.0 (expt 10 400))
; expect +inf.0

(list (quotient -7 2) (remainder -7 2) (modulo -7 2) (modulo 7 -2) (remainder 7.0 2))
; expect (-3 -1 1 -1 1.0)
(modulo 5.5 2)
; expect TypeError
(list (gcd 12 -18) (lcm 4 6) (gcd (expt 6 40) (expt 10 30)))
; expect (6 12 1073741824)
(define (euclid a b) (if (= b 0) a (euclid b (remainder a b))))
(every (lambda (bits)
         (let ((common (+ 1 (random (expt 2 bits))))
               (a (random (expt 2 300)))
               (b (random (expt 2 (* 3 bits)))))
           (= (gcd (* a common) (* b common)) (* common (euclid a b)))))
       (iota 20 1 7))
; expect #t
(exact-integer-sqrt 17)
; expect 4; 1
(list (bitwise-and 12 10) (bitwise-xor 12 10) (arithmetic-shift 1 70) (arithmetic-shift -5 -1))
; expect (8 6 1180591620717411303424 -3)

(list (< 1 3/2 2.0) (= 1/2 0.5) (= (+ (expt 2 53) 1) (inexact (expt 2 53))) (< 1 +nan.0))
; expect (#t #t #f #f)
(list (max 1 2.0) (min 1 2.0) (max 1/2 1/3))
; expect (2.0 1.0 1/2)
(list (round 5/2) (round 3.5) (floor -1/2) (ceiling -1/2) (truncate -2.7))
; expect (2 4.0 -1 0 -2.0)
(list (exact 0.25) (exact 1e18) (inexact 1/8) (numerator 0.75) (rationalize 314/100 1/100))
; expect (1/4 1000000000000000000 0.125 3.0 22/7)
(exact +inf.0)
; expect ValueError
(map integer? (list 2 2.0 2.5 1/2 "2"))
; expect (#t #t #f #f #f)

(list (sqrt 16) (sqrt 1/4) (sqrt 2.25) (sqrt -4) (sqrt (expt 10 40)))
; expect (4 1/2 1.5 +2i 100000000000000000000)
(list (expt 2 -2) (expt 2.0 3) (expt 8 2/3) (expt 0 0) (exp 0) (log 1) (log 8 2))
; expect (1/4 8.0 4 1 1 0 3.0)
(list (round (log (expt 10 1000))) (sqrt (+ (expt 4 600) 1)))
; expect (2303.0 4.149515568880993e+180)

(list (* 1i 1i) (+ 1+2i 3-2i) (/ 1+2i 3+4i) (expt +i 3) (magnitude 3+4i) (* 2.0 1+i))
; expect (-1 4 11/25+2/25i -i 5 2.0+2.0i)
(< 1+i 2)
; expect TypeError

(map string->number '("#xff" "#e1.25" "#i1/4" "1e3" "-.5" "1/0" "1e" "--1" "" "." "1 2"))
; expect (255 5/4 0.25 1000.0 -0.5 #f #f #f #f #f #f)
(list (number->string 255 16) (number->string -5/3 2) (number->string 2.5 2))
; expect ("ff" "-101/11" "10.1")

(sort (delete-duplicates (map (lambda (i) (random 3)) (iota 60))) <)
; expect (0 1 2)
(list (inexact? (random 1.0)) (< (expt 2 64) (random (expt 2 200)) (expt 2 200)))
; expect (#t #t)
(random 0)
; expect TypeError
