;;; Streams: lists whose rest is computed only when someone asks for it, and then only once.

(define (iterate step start)
  (cons-stream start (iterate step (step start))))

(define (noisy-double n)
  (display (list 'doubling n))
  (newline)
  (* 2 n))

(define powers (iterate noisy-double 1))

(stream-ref powers 2)
; expect (doubling 1); (doubling 2); 4

;; The first three are remembered.
(stream-ref powers 3)
; expect (doubling 4); 8

;; The first few items as a list.
(define (show count items)
  (if (or (= count 0) (stream-null? items))
      '()
      (cons (stream-car items) (show (- count 1) (stream-cdr items)))))

;; Making, choosing and stopping are separate steps, yet no more is made than is needed.
(define naturals (iterate 1+ 1))
(define triangles (stream-map (lambda (n) (/ (* n (+ n 1)) 2)) naturals))

(show 3 (stream-filter (lambda (n) (exact? (sqrt n))) triangles))
; expect (1 36 1225)

;; The items need not be numbers.
(define pascal (iterate (lambda (row) (map + (cons 0 row) (append row '(0)))) '(1)))

(show 5 pascal)
; expect ((1) (1 1) (1 2 1) (1 3 3 1) (1 4 6 4 1))

;;; A stream can be defined by itself, so long as each item needs only earlier ones.

(define factorials (cons-stream 1 (stream-map * factorials naturals)))

(show 7 factorials)
; expect (1 1 2 6 24 120 720)

;; A number is prime if no prime up to its square root divides it.
(define primes (cons-stream 2 (stream-filter prime? (iterate 1+ 3))))

(define (prime? n)
  (let try ((divisors primes))
    (or (> (square (stream-car divisors)) n)
        (and (> (remainder n (stream-car divisors)) 0)
             (try (stream-cdr divisors))))))

(show 10 primes)
; expect (2 3 5 7 11 13 17 19 23 29)

;; Every positive fraction turns up exactly once: each a/b leads to a/(a+b) and (a+b)/b.
(define (offspring parents)
  (let ((x (stream-car parents)))
    (cons-stream (/ x (+ x 1))
                 (cons-stream (+ x 1) (offspring (stream-cdr parents))))))

(define fractions (cons-stream 1 (offspring fractions)))

(show 9 fractions)
; expect (1 1/2 2 1/3 3/2 2/3 3 1/4 4/3)

;;; State without assignment: the stream holds everything that a variable would ever have been.

(define (history combine start inputs)
  (define states (cons-stream start (stream-map combine states inputs)))
  states)

(show 9 (history + 100 (stream -30 50 -5)))
; expect (100 70 120 115)

;; The sums of 1/0! + 1/1! + 1/2! + ... close in on e.
(exact->inexact (stream-ref (history + 0 (stream-map / factorials)) 20))
; expect 2.718281828459045
