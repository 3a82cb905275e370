;;; Errors.

; Calls BODY. If it raises, goes back out to the guard and calls (SELECT raised decline) there.
; To decline is to go in again, and pass what was raised to the next handler.
(define (%guard body select)
  ((call/cc
    (lambda (out)
      (define (handle raised)
        (call/cc (lambda (in) (out (lambda () (select raised in)))))
        (raise-continuable raised))
      (let ((result (with-exception-handler handle body)))
        (lambda () result))))))

;; (assert test irritant ...): raises an error unless the test holds
(define (assert test . irritants)
  (if (not test)
      (apply error (if (null? irritants) "Assertion failed" "Assertion failed:") irritants)))

;; (warn message irritant ...): reports like error, but carries on
(define (warn message . irritants)
  (let ((port (current-error-port)))
    (format port "Warning: ~a" message)
    (for-each (lambda (irritant) (format port " ~s" irritant)) irritants)
    (newline port)))

(define error? error-object?)

(define condition? error-object?)

(define error-message error-object-message)

(define error-irritants error-object-irritants)
