;;; Generic procedures over the built-in types, as in MIT Scheme's SOS.

; A class is (test . parent), and the fewer parents it has the more general it is.
(define (%class-depth class) (if class (+ 1 (%class-depth (cdr class))) 0))

;; <object>: the class of every value
(define <object> (cons (lambda (value) #t) #f))

;; <number>: the class of numbers
(define <number> (cons number? <object>))

;; <exact>: the class of exact numbers
(define <exact> (cons (lambda (value) (and (number? value) (exact? value))) <number>))

;; <inexact>: the class of inexact numbers
(define <inexact> (cons (lambda (value) (and (number? value) (inexact? value))) <number>))

;; <boolean>: the class of #t and #f
(define <boolean> (cons boolean? <object>))

;; <char>: the class of characters
(define <char> (cons char? <object>))

;; <string>: the class of strings
(define <string> (cons string? <object>))

;; <symbol>: the class of symbols
(define <symbol> (cons symbol? <object>))

;; <pair>: the class of pairs
(define <pair> (cons pair? <object>))

;; <vector>: the class of vectors
(define <vector> (cons vector? <object>))

;; <procedure>: the class of procedures
(define <procedure> (cons procedure? <object>))

; A generic procedure that is given this first takes the next argument as a new method, which is
; (classes . procedure).
(define %new-method (list 'new-method))

(define (%make-generic name)
  (let ((methods '()))
    (lambda arguments
      (if (and (pair? arguments) (eq? (car arguments) %new-method))
          (set! methods (cons (cadr arguments) methods))
          (apply (%choose-method name methods arguments) arguments)))))

(define (%choose-method name methods arguments)
  (define (fits? method)
    (and (= (length (car method)) (length arguments))
         (every (lambda (class argument) ((car class) argument)) (car method) arguments)))
  (define (closer method best)
    (if (%more-specific? (car method) (car best)) method best))
  (let ((best (reduce closer #f (filter fits? methods))))
    (if best (cdr best) (%expected name "arguments that one of its methods takes" arguments))))

; The leftmost parameter that differs decides.
(define (%more-specific? classes others)
  (and (pair? classes)
       (let ((difference (- (%class-depth (car classes)) (%class-depth (car others)))))
         (if (= difference 0) (%more-specific? (cdr classes) (cdr others)) (> difference 0)))))

;; (define-generic name (parameter ...)): a procedure that chooses a method by its arguments' classes
(define-syntax define-generic
  (syntax-rules ()
    ((_ name (parameter ...)) (define name (%make-generic 'name)))))

;; (define-method name ((parameter class) ...) body ...): adds a method; a class may be left out
(define-syntax define-method
  (syntax-rules ()
    ((_ name (parameter ...) body more ...)
     (name %new-method (%method (parameter ...) () body more ...)))))

(define-syntax %method
  (syntax-rules ()
    ((_ () ((name class) ...) . body) (cons (list class ...) (lambda (name ...) . body)))
    ((_ ((name class) . rest) (seen ...) . body) (%method rest (seen ... (name class)) . body))
    ((_ (name . rest) (seen ...) . body) (%method rest (seen ... (name <object>)) . body))))
