;;; What files in #lang sicp take from Racket: its modules, and the checks of rackunit.

;; (#%require module ...): runs each file once, and takes what it provides; ignores other modules
(define-syntax #%require
  (syntax-rules ()
    ((_ module ...)
     ; A file is looked for beside the code that asks, so both calls must stand in the template.
     (begin (%require! (the-environment)
                       'module
                       (lambda (file) (%module (%source-path file) (lambda (in) (load file in)))))
            ...))))

;; (#%provide name ...): what #%require takes from this file; (all-defined) is every name
(define-syntax #%provide
  (syntax-rules ()
    ((_ export ...) (%note! (the-environment) 'exports '(export ...)))))

; A module is a global environment of its own. These are the ones that have been run, by path.
(define %modules (make-equal-hash-table))

; For each module, a list of its exports and a list of the names that it has imported.
(define %module-notes (make-equal-hash-table))

(define (%noted module topic) (hash-table-ref/default %module-notes (cons module topic) '()))

(define (%note! module topic items)
  (hash-table-set! %module-notes (cons module topic) (append items (%noted module topic))))

(define %unfinished-paths (make-parameter '()))

(define (%module path run-in)
  (if (member path (%unfinished-paths))
      (error "this file requires itself:" path))
  (hash-table-intern! %modules path
                      (lambda ()
                        (let ((module (environment)))
                          (parameterize ((%unfinished-paths (cons path (%unfinished-paths))))
                            (run-in module))
                          module))))

; The names that one part of a #%provide stands for.
(define (%exported-names module export)
  (let ((all (environment-bound-names module))
        (imported (%noted module 'imports)))
    (case (if (pair? export) (car export) 'name)
      ((name) (list export))
      ((all-defined all-defined-except) (lset-difference eq? all imported (cdr export)))
      ((all-from all-from-except) (lset-difference eq? imported (cdr export)))
      (else (%expected '#%provide "a name, all-defined or all-from" export)))))

; A file's own definitions hide what it imports.
(define (%import! importer module names)
  (let ((wanted (lset-difference eq? names (environment-bound-names importer))))
    (for-each (lambda (name) (%copy-binding! module importer name)) wanted)
    (%note! importer 'imports wanted)))

(define (%require! importer request module-in)
  (cond ((string? request)
         (let ((module (module-in request)))
           (for-each (lambda (export) (%import! importer module (%exported-names module export)))
                     (%noted module 'exports))))
        ((not (and (pair? request) (any string? request))) unspecific)
        ((eq? (car request) 'only) (%import! importer (module-in (cadr request)) (cddr request)))
        (else (%expected '#%require "a file, or (only file name ...)" request))))

; As in rackunit, a check that fails is reported and the program carries on.
(define (%check name passes? actual expected message)
  (unless passes?
    (format (current-error-port) "~a failed: expected ~s, but got ~s~a~%"
            name expected actual (if (null? message) "" (string ": " (car message))))))

;; (check-equal? actual expected [message]): reports a failure unless they are equal?
(define (check-equal? actual expected . message)
  (%check 'check-equal? (equal? actual expected) actual expected message))

;; (check-eq? actual expected [message]): reports a failure unless they are eq?
(define (check-eq? actual expected . message)
  (%check 'check-eq? (eq? actual expected) actual expected message))

;; (check-= actual expected tolerance [message]): reports a failure unless they are that close
(define (check-= actual expected tolerance . message)
  (%check 'check-= (<= (magnitude (- actual expected)) tolerance) actual expected message))

;; (check-true x [message]): reports a failure unless x is #t
(define (check-true x . message) (%check 'check-true (eq? x #t) x #t message))

;; (check-false x [message]): reports a failure unless x is #f
(define (check-false x . message) (%check 'check-false (eq? x #f) x #f message))
