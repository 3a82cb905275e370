;;; Scheme under --scope dynamic.

(let* ((a 1) (f (lambda (x) (+ x a)))) (let ((a 42)) (f 1)))
; expect 43

;;; A free name is found in the nearest caller that has it, and else among the globals.

(define x 'global)
(define (show) x)
(define (with-x x thunk) (thunk))
(list (show) (with-x 1 show) (with-x 1 (lambda () (with-x 2 show))) (show))
; expect (global 1 2 global)

(define (after-return x) (with-x 'inner show) (show))
(after-return 'outer)
; expect outer

(define (twice n) (double n))
(let ((double (lambda (n) (* n 2)))) (twice 4))
; expect 8

(define (total a b) (+ a b))
(let ((+ *)) (total 3 4))
; expect 12

;;; A procedure keeps nothing of where it was made.

(define (make-adder n) (lambda (k) (+ k n)))
(let ((n 100)) ((make-adder 1) 5))
; expect 105
(guard (e (#t (condition/report-string e))) ((make-adder 1) 5))
; expect "unbound variable: n"

;;; A variable that has no value yet hides nothing.

(define (early) (define seen (show)) (define x 'late) (list seen (show)))
(early)
; expect (global late)

(define (only-outermost n)
  (define below (if (= n 3) 'skipped (if (= n 0) (show) (only-outermost (- n 1)))))
  (define x n)
  (if (= n 3) (only-outermost 2) below))
(only-outermost 3)
; expect 3

;;; Assignment follows the same chain.

(define (change!) (set! x 'changed))
(list (with-x 1 (lambda () (change!) (show))) x)
; expect (changed global)
(begin (change!) x)
; expect changed
(set! x 'global)

;;; Loops find themselves, and their values are computed outside them.

(define (sum-to n) (let loop ((i 0) (sum 0)) (if (> i n) sum (loop (+ i 1) (+ sum i)))))
(sum-to 10)
; expect 55
(let list ((items (list 1 2)) (n 0)) (if (null? items) n (list (cdr items) (+ n 1))))
; expect 2
(do ((x 0 (+ x 1)) (seen '() (cons (show) seen))) ((= x 3) seen))
; expect (2 1 0)

;;; A call back sees the user's frames, and none of the library's names.

(define-values (f items rest thunk) (values 'f 'items 'rest 'thunk))
(define (peek . ignored) (list x f items rest))
(with-x 1 (lambda () (map peek '(a b))))
; expect ((1 f items rest) (1 f items rest))
(define (tail-map x) (map peek '(a)))
(tail-map 2)
; expect ((2 f items rest))
(define (tail-apply x) (apply peek '()))
(tail-apply 3)
; expect (3 f items rest)
(define (by-distance a b) (< (abs (- a x)) (abs (- b x))))
(let ((x 5)) (sort '(1 9 4 7) by-distance))
; expect (4 7 1 9)

;;; The library does not see the user's.

(let ((car cdr) (reverse #f) (null? #f)) (map - '(1 2)))
; expect (-1 -2)

;;; A promise keeps the frames in which it was made.

(define (from n) (cons-stream n (from (+ n 1))))
(stream-head (stream-filter odd? (from 0)) 3)
; expect (1 3 5)
(define (promise-of x) (delay (show)))
(let ((promise (promise-of 'made)) (x 'forced)) (force promise))
; expect made

;;; Jumps take the chain along.

(define (escape x) (call/cc (lambda (k) (with-x 'inner (lambda () (k 0))))) (show))
(escape 'outer)
; expect outer
(define (receiver k) (show))
(define (tail-capture x) (call/cc receiver))
(tail-capture 4)
; expect 4

(define again #f)
(define seen '())
(define (mark x) (call/cc (lambda (k) (set! again k))) (set! seen (cons (show) seen)))
(let ((x 'outside)) (mark 'inside) (if (null? (cdr seen)) (again 0)) (cons (show) seen))
; expect (outside inside inside)

(define (note) (set! seen (cons x seen)))
(let ((x 'wound) (seen '())) (dynamic-wind note note note) seen)
; expect (wound wound wound)
(define (wind x body) (dynamic-wind list body note))
(let ((seen '())) (call/cc (lambda (k) (wind 'a (lambda () (wind 'b (lambda () (k 0))))))) seen)
; expect (a b)
(let ((x 'guard)) (guard (e (#t (list e (show)))) (with-x 'body (lambda () (raise (show))))))
; expect (body guard)

;;; Macros are as hygienic as ever.

(define-syntax with-temporary (syntax-rules () ((_ e) (let ((x 'temporary)) (list x e)))))
(with-x 5 (lambda () (with-temporary (show))))
; expect (temporary 5)
(define (after-local-macro)
  (define-syntax same (syntax-rules () ((_ e) e)))
  (let ((x 6)) (same (show))))
(after-local-macro)
; expect 6
(let ((x 7)) (list (fluid-let ((x 8)) (show)) (show)))
; expect (8 7)
(let-values (((x) (values 9)) ((y) (show))) (list (show) y))
; expect (9 global)

;;; Code from eval and load starts at the top level, and follows the same rule.

(with-x 1 (lambda () (eval '(list (show) (let ((x 2)) (show))) system-global-environment)))
; expect (global 2)
(load "support/doubler.scm")
(let ((x 21)) (doubled))
; expect 42
