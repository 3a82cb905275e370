;;; A metacircular evaluator, running a tree recursion.

(define (form? tag form) (and (pair? form) (eq? (car form) tag)))

(define (find-binding name frames)
  (let search ((bindings (car frames)))
    (cond ((null? bindings) (find-binding name (cdr frames)))
          ((eq? (caar bindings) name) (car bindings))
          (else (search (cdr bindings))))))

(define (evaluate form frames)
  (cond ((number? form) form)
        ((symbol? form) (cdr (find-binding form frames)))
        ((form? 'quote form) (cadr form))
        ((form? 'if form)
         (evaluate (if (evaluate (cadr form) frames) (caddr form) (cadddr form)) frames))
        ((form? 'lambda form) (list 'closure (cadr form) (caddr form) frames))
        ((form? 'define form)
         (set-car! frames (cons (cons (cadr form) (evaluate (caddr form) frames)) (car frames))))
        (else (invoke (evaluate (car form) frames)
                      (map (lambda (operand) (evaluate operand frames)) (cdr form))))))

(define (invoke procedure arguments)
  (if (form? 'closure procedure)
      (evaluate (caddr procedure) (cons (map cons (cadr procedure) arguments) (cadddr procedure)))
      (apply procedure arguments)))

(define global (list (list (cons '+ +) (cons '- -) (cons '< <))))

(evaluate '(define fib (lambda (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))) global)
(display (evaluate '(fib 22) global))
(newline)
