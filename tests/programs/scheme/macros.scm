;;; syntax-rules, its hygiene, and the macros that are procedures.

(define-syntax swap!
  (syntax-rules () ((_ a b) (let ((held a)) (set! a b) (set! b held)))))
(let ((held 1) (other 2)) (swap! held other) (list held other))
; expect (2 1)

;; What a template mentions means what it meant where the macro was defined.
(define-syntax pair-up (syntax-rules () ((_ x) (if #t (list x x) #f))))
(let ((list 'mine) (if 'too)) (pair-up (cons list if)))
; expect ((mine . too) (mine . too))
(let ((x 'outer))
  (define-syntax peek (syntax-rules () ((_) x)))
  (let ((x 'inner)) (list x (peek))))
; expect (inner outer)
(let ((else #f)) (cond (else 'wrong) (#t 'right)))
; expect right
(define (hidden-definition)
  (define-syntax define-secret (syntax-rules () ((_) (define secret 'macro))))
  (define secret 'user)
  (define-secret)
  secret)
(hidden-definition)
; expect user

;; Ellipses.
(define-syntax table (syntax-rules () ((_ (key value ...) ...) '((value ... key) ...))))
(table (a 1 2) (b) (c 3))
; expect ((1 2 a) (b) (3 c))
(define-syntax flat (syntax-rules () ((_ (key value ...) ...) '((key . value) ... ...))))
(flat (a 1 2) (b 3))
; expect ((a . 1) (a . 2) (b . 3))
(define-syntax cross (syntax-rules () ((_ (a ...) (b ...)) '((a b ...) ...))))
(cross (x y) (1 2 3))
; expect ((x 1 2 3) (y 1 2 3))
(define-syntax ends (syntax-rules () ((_ #(first middle ... last) . tail) '(first last tail))))
(ends #(1 2 3 4) . 5)
; expect (1 4 5)
(define-syntax dots (syntax-rules etc () ((_ x etc) '(x etc ...))))
(dots 1 2)
; expect (1 2 ...)
(define-syntax define-lister
  (syntax-rules ()
    ((_ name tag) (define-syntax name (syntax-rules () ((_ x (... ...)) (list 'tag x (... ...))))))))
(define-lister tagged fruit)
(tagged 1 2)
; expect (fruit 1 2)

;; Literals, recursion, and local macros.
(define-syntax for
  (syntax-rules (in)
    ((_ x in items body) (map (lambda (x) body) items))
    ((_ . other) (syntax-error "for needs in:" other))))
(for n in '(1 2) (* n n))
; expect (1 4)
(let ((in 0)) (for n in 2 n))
; expect SyntaxError: for needs in: (n in 2 n)
(letrec-syntax ((depth (syntax-rules () ((_ (x)) (+ 1 (depth x))) ((_ x) 0))))
  (depth (((a)))))
; expect 3
(define-syntax which (syntax-rules () ((_) 'global)))
(let-syntax ((which (syntax-rules () ((_) (list 'local (which)))))) (which))
; expect (local global)
(define-syntax quoted-ring (syntax-rules () ((_ x) '(tag x))))
(symbol? (car (quoted-ring #0=(1 . #0#))))
; expect #t

(define-syntax bad (syntax-rules () ((_ a a) a)))
; expect SyntaxError
(define-syntax bad (syntax-rules () ((_ a ...) a)))
; expect SyntaxError
(define-syntax bad (syntax-rules () ((_ a) (a ...))))
; expect SyntaxError
(swap! 1)
; expect SyntaxError

;; Procedures as macros.
(define-macro (repeat n . body) `(do ((i 0 (+ i 1))) ((= i ,n)) ,@body))
(repeat 3 (display i))
; expect 012
(define-macro backwards (lambda parts (reverse parts)))
(backwards 1 10 -)
; expect 9
(define-macro (broken) (car '()))
(guard (e (#t 'caught)) (eval '(broken) system-global-environment))
; expect caught
(define-syntax later
  (rsc-macro-transformer (lambda (form environment) `(lambda () ,(cadr form)))))
((later 5))
; expect 5
