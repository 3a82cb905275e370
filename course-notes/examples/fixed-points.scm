;;; Procedures as arguments and results: many numerical methods are one loop in disguise.

;; Applies STEP again and again, until it hardly changes the guess.
(define (settle step guess)
  (let ((next (step guess)))
    (if (< (abs (- next guess)) 1e-12)
        next
        (settle step next))))

(define (to-six-places x) (/ (round (* x 1e6)) 1e6))

;; The golden ratio is the number that is one more than its own reciprocal.
(to-six-places (settle (lambda (x) (+ 1 (/ x))) 1.0))
; expect 1.618034

;; The square root of 2 is a fixed point of 2/x, but that step only swings between two guesses.
(define (two-over x) (/ 2 x))
(list (two-over 1) (two-over (two-over 1)))
; expect (2 1)

;; Going only half of the way has the same fixed point, and does not swing.
(define (halfway step)
  (lambda (x) (/ (+ x (step x)) 2)))

(to-six-places (settle (halfway two-over) 1.0))
; expect 1.414214

;; With exact fractions we can watch the number of right digits double.
(define (guesses step guess count)
  (if (= count 0)
      '()
      (cons guess (guesses step (step guess) (- count 1)))))

(guesses (halfway two-over) 1 5)
; expect (1 3/2 17/12 577/408 665857/470832)

;; Newton's method turns "where is f zero?" into a step: slide down the tangent to the axis.
(define (slope f x)
  (let ((h 1e-6))
    (/ (- (f (+ x h)) (f (- x h))) (* 2 h))))

(define (down-the-tangent f)
  (lambda (x) (- x (/ (f x) (slope f x)))))

;; So we can run any smooth function backwards.
(define (inverse f)
  (lambda (y)
    (settle (down-the-tangent (lambda (x) (- (f x) y))) 1.0)))

(to-six-places ((inverse exp) 10))
; expect 2.302585
(to-six-places ((inverse (lambda (x) (expt x x))) 2))
; expect 1.55961

;; A recursive procedure is a fixed point too: of a step that makes a better procedure from a
;; worse one. Nothing here calls itself by name.
(define (fixed-procedure improve)
  (define (tie self)
    (improve (lambda (x) ((self self) x))))
  (tie tie))

(define (better-factorial worse)
  (lambda (n) (if (= n 0) 1 (* n (worse (- n 1))))))

((fixed-procedure better-factorial) 25)
; expect 15511210043330985984000000
