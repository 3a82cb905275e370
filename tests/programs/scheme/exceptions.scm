;;; Raising and handling.

(error "no such account:" 'savings "Ada" 42)
; expect Error: no such account: savings "Ada" 42
(raise 'oops)
; expect Error: oops
(assert (= 1 2) "sums")
; expect Error: Assertion failed: "sums"
(guard (e ((error? e) (list (error-object-message e) (error-object-irritants e)))) (error "bad" 1 2))
; expect ("bad" (1 2))
(guard (e ((symbol? e) 'symbol) ((assq 'code e) => cdr)) (raise '((code . 7))))
; expect 7
(guard (e (else 'outer)) (guard (e ((number? e) 'inner)) (raise 'x)))
; expect outer
(guard (e (#f 'never)) (values 1 2))
; expect 1; 2

;; What the built-ins find is an error object too, and keeps its kind if nothing takes it.
(define (report thunk) (guard (e (#t (condition/report-string e))) (thunk)))
(map report (list (lambda () (car 1)) (lambda () nowhere) (lambda () (/ 1 0)) (lambda () (1))))
; expect ("car: expected a pair, but got 1" "unbound variable: nowhere" "division by zero" "1 is not a procedure")
(guard (e ((string? e) e)) (vector-ref (vector) 0))
; expect IndexError
(guard (e ((file-error? e) 'no-file)) (open-input-file "nowhere"))
; expect no-file
(guard (e (#t 'malformed)) (eval '(if) system-global-environment))
; expect malformed

;; A handler runs where the error is, with the outer handlers in force.
(with-exception-handler (lambda (e) (* e 2)) (lambda () (+ 1 (raise-continuable 20))))
; expect 41
(with-exception-handler
 (lambda (e) (list 'outer e))
 (lambda ()
   (with-exception-handler (lambda (e) (raise-continuable (list 'inner e)))
                           (lambda () (raise-continuable 'x)))))
; expect (outer (inner x))
(with-exception-handler (lambda (e) (display "seen")) (lambda () (error "still fatal")))
; expect seen; Error: still fatal

;; A guard that declines goes back in before it passes the error on.
(with-exception-handler
 (lambda (e) (display "handler ") 5)
 (lambda ()
   (guard (e (#f 'never))
     (dynamic-wind (lambda () (display "in "))
                   (lambda () (raise-continuable 'x))
                   (lambda () (display "out "))))))
; expect in out in handler out 5
