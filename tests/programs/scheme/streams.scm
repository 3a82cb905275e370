;;; Promises and streams.

(define once (delay (begin (display "computed ") 1)))
(+ (force once) (force once))
; expect computed 2
(list (force (make-promise 3)) (force 4) (promise? once))
; expect (3 4 #t)

;; A promise that forces itself keeps the first value to arrive.
(define is-first #t)
(define self (delay (if is-first (begin (set! is-first #f) (force self) 'outer) 'inner)))
(force self)
; expect inner
(define (chain n) (if (= n 0) (delay 'end) (delay-force (chain (- n 1)))))
(force (chain 50))
; expect end

(define (from n) (cons-stream n (from (+ n 1))))
(define naturals (from 0))
naturals
; expect {0 ...}
(stream-ref naturals 2)
; expect 2
naturals
; expect {0 1 2 ...}
(define ones (cons-stream 1 ones))
(stream-cdr ones)
; expect {1 ...}
(define fibs (cons-stream 0 (cons-stream 1 (stream-map + fibs (stream-cdr fibs)))))
(stream-head fibs 8)
; expect (0 1 1 2 3 5 8 13)
(stream->list (stream-filter odd? naturals) 3)
; expect (1 3 5)
(stream-head (stream-append (stream 'a) the-empty-stream naturals) 3)
; expect (a 0 1)
(stream->list (stream-append-map (lambda (n) (stream n n)) (stream 1 2)))
; expect (1 1 2 2)
(stream-for-each display (stream-tail (stream 1 2 3) 1))
; expect 23
(list (stream-pair? ones) (stream-pair? '(1)) (stream-null? stream-nil))
; expect (#t #f #t)
(stream-car the-empty-stream)
; expect TypeError
