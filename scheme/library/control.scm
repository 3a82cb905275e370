;;; Continuations, parameters, and searching with amb.

(define call-with-current-continuation call/cc)

(define call-with-escape-continuation call/cc)

(define with-values call-with-values)

;; (dynamic-wind before thunk after): calls thunk, with before on each way in, after on each way out
(define (dynamic-wind before thunk after)
  (before)
  (let ((result (%call-winding before thunk after)))
    (after)
    result))

;; (make-parameter value [convert]): a procedure that gives a value, which parameterize can change
(define (make-parameter value #!optional convert)
  (if (default-object? convert)
      (%make-parameter value #f)
      (%make-parameter (convert value) convert)))

(define (%parameter-binding parameter value)
  (let ((convert (%parameter-converter parameter)))
    (cons parameter (if convert (convert value) value))))

; For each amb that has choices left, newest first: a thunk that goes back and takes the next.
(define %choice-points '())

; MIT Scheme has no amb, so a file may define it as a procedure after code that already uses it.
(define (%amb choices)
  (let ((own (%users-value 'amb)))
    (if (procedure? own)
        (apply own (map (lambda (choice) (choice)) choices))
        (%choose choices))))

; What amb means where a value is wanted, as in (apply amb choices).
(define (%amb-as-value . choices)
  (%amb (map constant-procedure choices)))

(define (%choose choices)
  (cond ((null? choices) (%backtrack))
        ((null? (cdr choices)) ((car choices)))
        (else
         ((call/cc
           (lambda (back)
             (define (retry) (back (lambda () (%choose (cdr choices)))))
             (set! %choice-points (cons retry %choice-points))
             (car choices)))))))

(define (%backtrack)
  (if (null? %choice-points)
      (error "amb has no more choices")
      (let ((retry (car %choice-points)))
        (set! %choice-points (cdr %choice-points))
        (retry))))

;; (require test): goes back to the latest amb, unless the test holds
(define (require test) (if (not test) (%backtrack)))
