;;; The special forms that are macros over the others.

;; (let-values (((name ...) expression) ...) body ...): as let, for several values each
(define-syntax let-values
  (syntax-rules ()
    ((_ ((names expression) ...) body more ...)
     (%let-values ((names expression) ...) () body more ...))))

; Every expression is wrapped in a thunk before any of the names is bound.
(define-syntax %let-values
  (syntax-rules ()
    ((_ () (call ...) . body)
     (let*-values (call ...) . body))
    ((_ ((names expression) . rest) (call ...) . body)
     (let ((thunk (%thunk expression)))
       (%let-values rest (call ... (names (thunk))) . body)))))

;; (let*-values (((name ...) expression) ...) body ...): as let*, for several values each
(define-syntax let*-values
  (syntax-rules ()
    ((_ () body more ...)
     (let () body more ...))
    ((_ ((names expression) rest ...) body more ...)
     (receive names expression (let*-values (rest ...) body more ...)))))

;; (receive (name ...) expression body ...): binds the values of one expression
(define-syntax receive
  (syntax-rules ()
    ((_ names expression body more ...)
     (call-with-values (lambda () expression) (lambda names body more ...)))))

;; (and-let* ((name value) ...) body ...): as let*, but stops with #f at a false value
(define-syntax and-let*
  (syntax-rules ()
    ((_ ()) #t)
    ((_ () body ...) (let () body ...))
    ((_ ((name value))) value)
    ((_ ((test))) test)
    ((_ ((name value) . rest) . body) (let ((name value)) (and name (and-let* rest . body))))
    ((_ ((test) . rest) . body) (and test (and-let* rest . body)))
    ((_ (name . rest) . body) (and-let* ((name) . rest) . body))))

;; (parameterize ((parameter value) ...) body ...): changes parameters while the body runs
(define-syntax parameterize
  (syntax-rules ()
    ((_ ((parameter value) ...) body more ...)
     (%call-with-parameters (list (%parameter-binding parameter value) ...)
                            (lambda () body more ...)))))

;; (fluid-let ((name value) ...) body ...): assigns to variables while the body runs
(define-syntax fluid-let
  (syntax-rules ()
    ((_ ((name value) ...) body more ...)
     (%fluid-let ((name value) ...) () body more ...))))

; Gives each variable a temporary, with which it swaps values on the way in and on the way out.
; They are made with define, because under lazy order a let would put their values off.
(define-syntax %fluid-let
  (syntax-rules ()
    ((_ (binding . rest) (done ...) . body)
     (%fluid-let rest (done ... (other . binding)) . body))
    ((_ () ((other name value) ...) . body)
     (let ()
       (define other value) ...
       (define (swap!)
         (let () (define old name) (set! name other) (set! other old)) ...
         unspecific)
       (dynamic-wind swap! (lambda () . body) swap!)))))

;; (guard (name clause ...) body ...): if the body raises, chooses among cond clauses
(define-syntax guard
  (syntax-rules (else)
    ((_ (name clause ... (else . last)) body more ...)
     (%guard (lambda () body more ...)
             (lambda (name %%decline) (cond clause ... (else . last)))))
    ((_ (name clause ...) body more ...)
     (%guard (lambda () body more ...)
             (lambda (name %%decline) (cond clause ... (else (%%decline))))))))

;; (amb choice ...): one of the choices; (amb) goes back to take the next
(define-syntax amb
  (syntax-rules ()
    ((_ choice ...) (%amb (list (lambda () choice) ...)))))

(define-syntax stream-cons cons-stream)

(define-syntax λ lambda)

(define-syntax define-integrable define)

;; (declare hint ...): ignored; in MIT Scheme it advises the compiler
(define-syntax declare
  (syntax-rules ()
    ((_ . hints) (begin))))

;; (rsc-macro-transformer (lambda (form environment) ...)): a macro's procedure; not hygienic
(define-syntax rsc-macro-transformer
  (syntax-rules ()
    ((_ transform)
     (%procedure-macro (lambda operands (transform (cons '_ operands) #f))))))

(define-syntax sc-macro-transformer rsc-macro-transformer)

;; (er-macro-transformer (lambda (form rename compare) ...)): a macro's procedure; not hygienic
(define-syntax er-macro-transformer
  (syntax-rules ()
    ((_ transform)
     (%procedure-macro (lambda operands (transform (cons '_ operands) identity eq?))))))

;; (close-syntax form environment): the form itself, for use in sc-macro-transformer
(define (close-syntax form environment) form)

;; (make-syntactic-closure environment names form): the form itself, likewise
(define (make-syntactic-closure environment names form) form)

;; (access name environment): a built-in, even if the program has redefined it, or a global
(define-syntax access
  (syntax-rules ()
    ((_ name where)
     (let ((built-ins (environment)))
       (eval 'name (if (environment-bound? built-ins 'name) built-ins where))))))
