;;; Tracing a procedure, by putting another in its place.

; For each tracer, the name that it took over and the procedure that had it.
(define %traced (make-strong-eqv-hash-table))

(define %trace-depth (make-parameter 0))

(define (%tracer procedure)
  (lambda arguments
    (define (report pattern value)
      (fresh-line)
      (format #t pattern (make-string (* 2 (min (%trace-depth) 20))) value))
    (report "~a~s~%" (cons (%procedure-name procedure) arguments))
    (let ((result (parameterize ((%trace-depth (+ (%trace-depth) 1)))
                    (apply procedure arguments))))
      (report "~a=> ~s~%" result)
      result)))

;; (trace f ...): has global procedures print their calls and results
(define (trace . procedures)
  (for-each (lambda (procedure)
              (let ((name (%procedure-name procedure))
                    (tracer (%tracer procedure)))
                (cond ((hash-table-contains? %traced procedure))
                      ((and name (eq? (%users-value name) procedure))
                       (hash-table-set! %traced tracer (cons name procedure))
                       (environment-assign! system-global-environment name tracer))
                      (else (%expected 'trace "a procedure defined at the top level" procedure)))))
            procedures))

;; (untrace f ...): undoes trace, for these procedures or else for all
(define (untrace . tracers)
  (for-each (lambda (tracer)
              (let ((original (hash-table-ref/default %traced tracer #f)))
                (when (and original (eq? (%users-value (car original)) tracer))
                  (environment-assign! system-global-environment (car original) (cdr original)))
                (hash-table-delete! %traced tracer)))
            (if (null? tracers) (hash-table-keys %traced) tracers)))
