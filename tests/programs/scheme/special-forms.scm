;;; The standard special forms.

(if '() 'true 'false)
; expect true
(list (and) (and 1 2) (and #f (car '())) (or) (or #f 3) (or 4 (car '())))
; expect (#t 2 #f #f 3 4)
(cond (#f 1) ((assv 2 '((2 . two))) => cdr) (else 3))
; expect two
(cond (#f 1) (5))
; expect 5
(case (* 2 3) ((2 3 5) 'prime) ((4 6) 'composite))
; expect composite
(case 'z ((a) 1) (else => list))
; expect (z)
(begin (when (> 1 0) (display "a") (display "b")) (unless (> 1 0) (display "c")))
; expect ab
(list (display 1) (display 2) 3)
; expect 12(#!unspecific #!unspecific 3)

;; Binding.
(let ((x 1)) (let ((x 2) (y x)) (list x y)))
; expect (2 1)
(let* ((x 1) (x (+ x 1)) (y (* x 10))) (list x y))
; expect (2 20)
(letrec ((down (lambda (n) (if (= n 0) 'down (up (- n 1)))))
         (up (lambda (n) (if (= n 0) 'up (down (- n 1))))))
  (down 7))
; expect up
(letrec ((peek (lambda () b)) (b 1)) (define b 2) (list (peek) b))
; expect (1 2)
(let count ((n 3) (seen '())) (if (= n 0) seen (count (- n 1) (cons n seen))))
; expect (1 2 3)
(let ((f 5)) (let f ((n f)) n))
; expect 5
(map (lambda (f) (f)) (do ((i 0 (+ i 1)) (fs '() (cons (lambda () i) fs))) ((= i 3) fs)))
; expect (2 1 0)
(let ((a 1)) (let-values (((a . more) (values 2 3)) ((b) (values a))) (list a more b)))
; expect (2 (3) 1)
(let*-values (((a b) (values 1 2)) ((c) (values (+ a b)))) c)
; expect 3
(define-values (whole . parts) (floor/ 7 2))
(list whole parts)
; expect (3 (1))
(and-let* ((entry (assq 'b '((b . 2)))) ((even? (cdr entry)))) (* 10 (cdr entry)))
; expect 20

;; Procedures.
((lambda all all) 1 2)
; expect (1 2)
(define (optional a #!optional b . rest) (list a (default-object? b) rest))
(list (optional 1) (optional 1 2 3))
; expect ((1 #t ()) (1 #f (3)))
(define ((adder n) x) (+ n x))
((adder 3) 4)
; expect 7
(named-lambda (twice x) (* 2 x))
; expect #[compound-procedure twice]
(define area (case-lambda ((side) (* side side)) ((width height) (* width height))))
(list (area 3) (area 3 4))
; expect (9 12)
(area)
; expect TypeError

;; A body may define after an expression, twice, or within a branch.
(define (late) (display "first ") (define x 1) (define x (+ x 1)) x)
(late)
; expect first 2
(define (branching n) (cond ((> n 0) (define half (/ n 2)) half) (else n)))
(branching 5)
; expect 5/2
half
; expect NameError
(define (too-soon) (define a b) (define b 1) a)
(too-soon)
; expect NameError

;; Quasiquote.
(define items '(b c))
`(a ,@items ,(length items) . ,items)
; expect (a b c 2 b c)
`#(a ,@items)
; expect #(a b c)
`(1 `(2 ,(3 ,(+ 2 2) ,@items)))
; expect (1 (quasiquote (2 (unquote (3 4 b c)))))
(let ((list 0) (append 0) (cons* 0)) `(,list ,@items end))
; expect (0 b c end)

;; Records.
(define-record-type <point> (point x y) point? (x point-x) (y point-y set-point-y!))
(define p (point 1 2))
(set-point-y! p 5)
(list p (point-x p) (point? p) (point? 'p) (vector? p))
; expect (#[point 1 5] 1 #t #f #f)
(point-x '(1 2))
; expect TypeError: point-x: expected a record of type point, but got (1 2)
(define (new-type) (define-record-type thing (thing) thing?) (cons thing thing?))
((cdr (new-type)) ((car (new-type))))
; expect #f
(define-structure book title year)
(let ((b (make-book "A" 1985))) (set-book-year! b 1996) (list (book? b) (book-year b)))
; expect (#t 1996)

(cond-expand ((and r7rs (not nonesuch) (library (scheme base))) 'yes) (else 'no))
; expect yes
