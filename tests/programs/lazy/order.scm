;;; Scheme under --order lazy.

(define (p) (p))
(define (test x y) (if (= x 0) 0 y))
(test 0 (p))
; expect 0
(let ((never (p)) (n 1)) n)
; expect 1
(let loop ((n 3) (never (p))) (if (= n 0) 'done (loop (- n 1) never)))
; expect done
((case-lambda ((a) a) ((a b) b)) (p) 2)
; expect 2
((lambda (a #!optional b) a) 1 (p))
; expect 1

(define (unless condition usual exceptional) (if condition exceptional usual))
(define (factorial n) (unless (= n 1) (* n (factorial (- n 1))) 1))
(factorial 5)
; expect 120

;;; An argument is evaluated at most once, and not before its value is needed.

(define uses 0)
(define (counted x) (set! uses (+ uses 1)) x)
(define (cube x) (* x x x))
(cube (counted 2))
; expect 8
uses
; expect 1

(set! uses 0)
(define w (counted (counted 10)))
uses
; expect 1
w
; expect 10
uses
; expect 2

(define (ignore effect) effect 'ignored)
(begin (ignore (set! uses 99)) uses)
; expect 2
(let ((n 1)) (let ((later n)) (set! n 2) later))
; expect 2

;;; Tests, operators and built-ins get values.

(define (same x) x)
(list (if (same (not 1)) 'yes 'no) (or (same (not 1)) 2) (and (same (not 1)) 2))
; expect (no 2 #f)
((same (same +)) (same (+ 0 1)) 2)
; expect 3
(same (case (same (* 2 3)) ((6) => same) (else 'other)))
; expect 6
(same (cond ((same (assv 1 '((1 . one)))) => cdr) (else 'none)))
; expect one
(let ((x (+ 1 1))) `(,x #(,x)))
; expect (2 #(2))

;;; No thunk gets into a built-in or the library.

(define (deferred x) (same (+ x 1)))
(define mapped (map deferred '(1 2)))
mapped
; expect (2 3)
(define applied (apply deferred '(1)))
(number? applied)
; expect #t
(define (gather first . rest) rest)
(gather (p) (+ 1 1) (same (+ 1 2)))
; expect (2 3)
(sort '(3 1 2) (lambda (a b) (same (< a b))))
; expect (1 2 3)
(call-with-values (lambda () (same (values 1 2))) list)
; expect (1 2)
(list (call/cc (lambda (k) (deferred 1))) (call/cc (lambda (k) (k (deferred 2)))))
; expect (2 3)
(stream->list (cons-stream (deferred 0) (same (stream 2))))
; expect (1 2)
(guard (e (#t (list 'caught e))) (same (raise 'inside)))
; expect (caught inside)
(define-macro (made-lazily) (same (list 'quote 'expansion)))
(made-lazily)
; expect expansion
(define setting 1)
(list (fluid-let ((setting (+ setting 1))) setting) setting)
; expect (2 1)

;;; Pairs that are procedures make lazy lists.

(define (kons a d) (lambda (choose) (choose a d)))
(define (kar pair) (pair (lambda (a d) a)))
(define (kdr pair) (pair (lambda (a d) d)))
(define (add xs ys) (kons (+ (kar xs) (kar ys)) (add (kdr xs) (kdr ys))))
(define (item xs n) (if (= n 0) (kar xs) (item (kdr xs) (- n 1))))
(define fibs (kons 0 (kons 1 (add fibs (kdr fibs)))))
(item fibs 40)
; expect 102334155

;;; A thunk that is left by an error can be forced again.

(define divisor 0)
(define share (same (/ 6 divisor)))
(guard (e (#t 'failed)) (+ share 0))
; expect failed
(begin (set! divisor 2) share)
; expect 3

;;; A continuation can bring a thunk to another value.

(let ((n (amb 1 2 3))) (require (even? n)) n)
; expect 2

;;; Code from eval and load is lazy too.

(eval '(test 0 (p)) system-global-environment)
; expect 0
(load "support/first-of.scm")
(first-of 1 (p))
; expect 1
