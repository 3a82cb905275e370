;; MIT Scheme's types of condition, and its generic procedures.

(define (first-error types thunk)
  (call/cc (lambda (k) (bind-condition-handler types k thunk))))

(condition/report-string (first-error '() (lambda () (error "too big:" 9))))
; expect "too big: 9"

(eq? (condition/type (first-error (list condition-type:arithmetic-error) (lambda () (/ 1 0))))
     condition-type:divide-by-zero)
; expect #t

(first-error (list condition-type:divide-by-zero) (lambda () (error "something else")))
; expect Error: something else

(list (ignore-errors (lambda () 1)) (condition/error? (ignore-errors (lambda () (car 1)))))
; expect (1 #t)

(define condition-type:overdrawn
  (make-condition-type 'overdrawn condition-type:error '(amount owner)
                       (lambda (e port) (format port "short by ~a" (access-condition e 'amount)))))
(define overdraw (condition-signaller condition-type:overdrawn '(amount) standard-error-handler))

(overdraw 5)
; expect Error: short by 5

(let ((e (ignore-errors (lambda () (overdraw 7)))))
  (list (access-condition e 'amount)
        (access-condition e 'owner)
        ((condition-predicate condition-type:overdrawn) e)
        ((condition-predicate condition-type:simple-error) e)))
; expect (7 #f #t #f)

;; The hook sees only what no handler takes, and if it returns the error goes on.
(call/cc (lambda (k)
           (fluid-let ((standard-error-hook k))
             (guard (e (#t 'handled)) (car 1)))))
; expect handled

(call/cc (lambda (k)
           (fluid-let ((standard-error-hook (lambda (e) (k 'hooked))))
             (car 1))))
; expect hooked

(fluid-let ((standard-error-hook (lambda (e) (display "seen")))) (error "fatal"))
; expect seen; Error: fatal
(set! standard-error-hook #f)

(define-generic meet (a b))
(define-method meet ((a <exact>) b) 'exact-first)
(define-method meet ((a <number>) (b <string>)) 'number-and-string)
(define-method meet (a b) 'anything)

(list (meet 1 "b") (meet 1.5 "b") (meet 1.5 'b))
; expect (exact-first number-and-string anything)

(meet 1)
; expect TypeError: meet: expected arguments that one of its methods takes, but got (1)
