;;; MIT Scheme's types of condition, on top of error objects.

; A type is #(name parent fields reporter). An error object that is made from one has the details
; (type (field . value) ...); any other gets its type from its kind.
(define (%condition-type name parent) (vector name parent '() #f))

;; condition-type:error: the type that every error has
(define condition-type:error (%condition-type 'error #f))

;; condition-type:simple-error: the type of what error raises
(define condition-type:simple-error (%condition-type 'simple-error condition-type:error))

;; condition-type:arithmetic-error: the type of an error in a calculation
(define condition-type:arithmetic-error (%condition-type 'arithmetic-error condition-type:error))

;; condition-type:divide-by-zero: the type of a ZeroDivisionError
(define condition-type:divide-by-zero
  (%condition-type 'divide-by-zero condition-type:arithmetic-error))

;; condition-type:unbound-variable: the type of a NameError
(define condition-type:unbound-variable (%condition-type 'unbound-variable condition-type:error))

;; condition-type:wrong-type-argument: the type of a TypeError
(define condition-type:wrong-type-argument
  (%condition-type 'wrong-type-argument condition-type:error))

;; condition-type:bad-range-argument: the type of an IndexError or a ValueError
(define condition-type:bad-range-argument
  (%condition-type 'bad-range-argument condition-type:error))

;; (make-condition-type name parent fields [reporter]): a new type; (reporter e port) words an e
(define (make-condition-type name parent fields #!optional reporter)
  (let ((parent (and (vector? parent) parent)))
    (vector name
            parent
            (if parent (append fields (vector-ref parent 2)) fields)
            (if (or (procedure? reporter) (string? reporter))
                reporter
                (and parent (vector-ref parent 3))))))

;; (condition/type e): the type of an error object
(define (condition/type condition)
  (let ((details (%condition-details condition)))
    (if (pair? details)
        (car details)
        (case details
          ((|Error|) condition-type:simple-error)
          ((|ZeroDivisionError|) condition-type:divide-by-zero)
          ((|OverflowError|) condition-type:arithmetic-error)
          ((|NameError|) condition-type:unbound-variable)
          ((|TypeError|) condition-type:wrong-type-argument)
          ((|IndexError| |ValueError|) condition-type:bad-range-argument)
          (else condition-type:error)))))

;; (condition-predicate type): a procedure that tells whether a value is a condition of that type
(define (condition-predicate type)
  (lambda (value)
    (and (error-object? value)
         (let climb ((own (condition/type value)))
           (and own (or (eq? own type) (climb (vector-ref own 1))))))))

;; (condition/error? e): whether the type of e comes from condition-type:error
(define (condition/error? condition) ((condition-predicate condition-type:error) condition))

;; (access-condition e field): the message, the irritants or another field of an error object
(define (access-condition condition field)
  (let ((details (%condition-details condition)))
    (cond ((and (pair? details) (assq field (cdr details))) => cdr)
          ((eq? field 'message) (error-object-message condition))
          ((eq? field 'irritants) (error-object-irritants condition))
          (else (%expected 'access-condition "a field of the condition" field)))))

;; (condition-accessor type field): a procedure that gives that field of a condition
(define (condition-accessor type field)
  (lambda (condition) (access-condition condition field)))

;; (write-condition-report e port): writes what condition/report-string gives
(define (write-condition-report condition port)
  (write-string (condition/report-string condition) port))

(define (%new-condition type fields values)
  (let* ((unset (map (lambda (field) (cons field #f)) (vector-ref type 2)))
         (details (cons type (append (map cons fields values) unset)))
         (reporter (or (vector-ref type 3) (symbol->string (vector-ref type 0)))))
    (%condition (if (string? reporter)
                    reporter
                    (call-with-output-string
                     (lambda (port) (reporter (%condition "" details) port))))
                details)))

;; (condition-signaller type fields fallback): a procedure that raises a condition with those fields
(define (condition-signaller type fields fallback)
  (lambda values
    (let ((condition (%new-condition type fields values)))
      (if (condition/error? condition) (raise condition) (fallback condition)))))

;; (standard-error-handler e): raises e
(define (standard-error-handler condition) (raise condition))

;; standard-error-hook: if this is set to a procedure, it is given each error that has no handler
(define standard-error-hook #f)

;; (bind-condition-handler types f thunk): calls thunk, showing f its errors of those types, or of any
(define (bind-condition-handler types handler thunk)
  (with-exception-handler
   (lambda (raised)
     (if (or (null? types) (any (lambda (type) ((condition-predicate type) raised)) types))
         (handler raised))
     (raise-continuable raised))
   thunk))

;; (ignore-errors thunk): what thunk gives, or else the error object that it raises
(define (ignore-errors thunk)
  (guard (raised ((error-object? raised) raised))
    (thunk)))
