;;; A Scheme evaluator written in Scheme. Run this file and type expressions at it; Ctrl-D ends.
;;;
;;; m-eval takes an expression apart, and m-apply calls a procedure. Each needs the other: the
;;; parts of a call must be evaluated, and the body of a procedure is more expressions.

;;; Environments. One is a list of frames, innermost first, and a frame holds (name . value) pairs.

(define-record-type frame (make-frame bindings) frame? (bindings bindings set-bindings!))

(define (binding-of name environment)
  (or (any (lambda (frame) (assq name (bindings frame))) environment)
      (error "unbound variable:" name)))

(define (bind! name value environment)
  (let ((frame (car environment)))
    (set-bindings! frame (cons (cons name value) (del-assq name (bindings frame))))))

(define (pair-up parameters arguments)
  (cond ((symbol? parameters) (list (cons parameters arguments)))
        ((and (null? parameters) (null? arguments)) '())
        ((null? parameters) (error "too many arguments:" arguments))
        ((null? arguments) (error "no arguments for" parameters))
        (else (cons (cons (car parameters) (car arguments))
                    (pair-up (cdr parameters) (cdr arguments))))))

(define (extend environment parameters arguments)
  (cons (make-frame (pair-up parameters arguments)) environment))

;;; Eval and apply.

(define-record-type closure (make-closure parameters body environment) closure?
  (parameters closure-parameters)
  (body closure-body)
  (environment closure-environment))

(define (m-eval expression environment)
  (cond ((symbol? expression) (cdr (binding-of expression environment)))
        ((not (pair? expression)) expression)
        ((assq (car expression) special-forms)
         => (lambda (rule) (apply (cdr rule) environment (cdr expression))))
        (else (let ((parts (map (lambda (part) (m-eval part environment)) expression)))
                (m-apply (car parts) (cdr parts))))))

(define (m-apply procedure arguments)
  (cond ((closure? procedure)
         (eval-body (closure-body procedure)
                    (extend (closure-environment procedure)
                            (closure-parameters procedure)
                            arguments)))
        ((procedure? procedure) (apply procedure arguments))
        (else (error "not a procedure:" procedure))))

;; The last expression is evaluated by a tail call, so the programs that we run get tail calls too.
(define (eval-body body environment)
  (if (null? (cdr body))
      (m-eval (car body) environment)
      (begin (m-eval (car body) environment)
             (eval-body (cdr body) environment))))

;;; Special forms. A rule gets the environment, and then the form's parts unevaluated.

(define special-forms '())

(define (define-form! keyword rule)
  (set! special-forms (cons (cons keyword rule) special-forms)))

(define-form! 'quote (lambda (environment datum) datum))

(define-form! 'begin (lambda (environment . body) (eval-body body environment)))

(define-form! 'lambda
  (lambda (environment parameters . body) (make-closure parameters body environment)))

(define-form! 'if
  (lambda (environment test then . otherwise)
    (cond ((m-eval test environment) (m-eval then environment))
          ((pair? otherwise) (m-eval (car otherwise) environment))
          (else #f))))

(define-form! 'set!
  (lambda (environment name value)
    (set-cdr! (binding-of name environment) (m-eval value environment))
    'ok))

(define-form! 'define
  (lambda (environment target . body)
    (if (pair? target)
        (bind! (car target) (make-closure (cdr target) body environment) environment)
        (bind! target (eval-body body environment) environment))
    'ok))

;; The others only rewrite themselves in terms of those.

(define-form! 'let
  (lambda (environment pairs . body)
    (m-eval `((lambda ,(map car pairs) ,@body) ,@(map cadr pairs)) environment)))

(define (clauses->ifs clauses)
  (cond ((null? clauses) #f)
        ((eq? (caar clauses) 'else) `(begin ,@(cdar clauses)))
        (else `(if ,(caar clauses) (begin ,@(cdar clauses)) ,(clauses->ifs (cdr clauses))))))

(define-form! 'cond
  (lambda (environment . clauses) (m-eval (clauses->ifs clauses) environment)))

;;; The global environment borrows its primitives from the Scheme underneath.

(define borrowed '(true false car cdr cons list null? pair? eq? not + - * / = < > display newline))

(define global-environment
  (extend '() borrowed (map (lambda (name) (eval name system-global-environment)) borrowed)))

;; A closure's environment may hold the closure itself, so it is left out.
(define (printable value)
  (if (closure? value)
      (list 'compound-procedure (closure-parameters value) (closure-body value) '<procedure-env>)
      value))

(define (run expression) (printable (m-eval expression global-environment)))

(define (driver-loop)
  (display "\n;;; M-Eval input:\n")
  (let ((input (read)))
    (unless (eof-object? input)
      (guard (problem ((error? problem)
                       (format #t "\n;;; M-Eval error:\n~a~%" (condition/report-string problem))))
        (format #t "\n;;; M-Eval value:\n~a~%" (run input)))
      (driver-loop))))

(run '(define (join front back)
        (cond ((null? front) back)
              (else (cons (car front) (join (cdr front) back))))))
; expect ok
(run '(join '(a b c) '(d e f)))
; expect (a b c d e f)
(run '(lambda (x) (* x x)))
; expect (compound-procedure (x) ((* x x)) <procedure-env>)
(run '(let ((n 1)) (set! n (+ n 1)) n))
; expect 2

(driver-loop)
