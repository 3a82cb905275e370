;;; A program may redefine any name. Its own code sees that at once, and the built-ins never do.

(define (add a b) (+ a b))
(add 3 4)
; expect 7
(define original+ +)
(define (+ a b) (* a b))
(add 3 4)
; expect 12
(set! + original+)
(add 3 4)
; expect 7

(define (cons a b) (lambda (pick) (pick a b)))
(define (car pair) (pair (lambda (a b) a)))
(define (reverse items) 'mine)
(define (apply f items) 'mine)
(car (cons 1 2))
; expect 1
(map + '(1 2) '(10 20))
; expect (11 22)
(sort (filter odd? '(5 2 3 1)) <)
; expect (1 3 5)
(stream-head (cons-stream 1 (stream 2 3)) 2)
; expect (1 2)
((access reverse system-global-environment) '(1 2))
; expect (2 1)

;; A name that is used before the program defines it.
(define (evens items) (remove odd? items))
(define (remove test items) 'defined-later)
(evens '(1 2))
; expect defined-later

;; Special forms and macros.
(define (choose) (amb 1 2))
(define (amb . choices) choices)
(list (choose) (amb 3))
; expect ((1 2) (3))
(define (assert x) (if x 'fine (assert #t)))
(assert #f)
; expect fine
(define (unless test usual exceptional) (if test exceptional (unless #t 0 usual)))
(unless #f 'usual 'exceptional)
; expect usual
(define-syntax delay (syntax-rules () ((_ x) (lambda () x))))
((delay 'thunk))
; expect thunk
(define let 5)
(let* ((x let)) (guard (e (#t (+ x e))) (raise 1)))
; expect 6
