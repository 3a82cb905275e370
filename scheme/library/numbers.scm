;;; Numbers.

(define inc 1+)

(define dec -1+)

(define 1- -1+)

(define add1 1+)

(define sub1 -1+)

;; (cube z): z times z times z
(define (cube z) (* z z z))

(define complex? number?)

(define exact->inexact inexact)

(define inexact->exact exact)

;; (exact-rational? x): whether x is an exact integer or fraction
(define (exact-rational? x) (and (rational? x) (exact? x)))

;; (exact-nonnegative-integer? x): whether x is one of 0, 1, 2 and so on
(define (exact-nonnegative-integer? x) (and (exact-integer? x) (>= x 0)))

(define truncate-quotient quotient)

(define truncate-remainder remainder)

(define floor-remainder modulo)

(define integer-floor floor-quotient)

;; (integer-ceiling n d): n over d, rounded up
(define (integer-ceiling n d) (ceiling (/ n d)))

;; (integer-round n d): n over d, rounded to the nearest
(define (integer-round n d) (round (/ n d)))

(define integer-truncate quotient)

;; (floor->exact x): rounds down, to an exact integer
(define (floor->exact x) (exact (floor x)))

;; (ceiling->exact x): rounds up, to an exact integer
(define (ceiling->exact x) (exact (ceiling x)))

;; (round->exact x): rounds to the nearest exact integer
(define (round->exact x) (exact (round x)))

;; (truncate->exact x): rounds towards 0, to an exact integer
(define (truncate->exact x) (exact (truncate x)))

(define bitwise-ior bitwise-or)

;; (conjugate z): x - yi, for x + yi
(define (conjugate z) (make-rectangular (real-part z) (- (imag-part z))))

;; (rationalize x tolerance): the simplest fraction that is within tolerance of x
(define (rationalize x tolerance)
  ; Follows the continued fraction for as long as the two ends of the range agree on it.
  (define (simplest low high)
    (let ((whole (floor low)))
      (cond ((= whole low) whole)
            ((< whole (floor high)) (+ whole 1))
            (else (+ whole (/ (simplest (/ (- high whole)) (/ (- low whole)))))))))
  (let ((low (- x (abs tolerance)))
        (high (+ x (abs tolerance))))
    (cond ((nan? (+ x tolerance (- x))) (if (finite? tolerance) x +nan.0))
          ((<= low 0 high) (if (exact? low) 0 0.0))
          ((inexact? low) (inexact (rationalize (exact x) (exact tolerance))))
          ((negative? low) (- (simplest (- high) (- low))))
          (else (simplest low high)))))

(define random-integer random)

;; (random-real): a float from 0 up to 1
(define (random-real) (random 1.0))
