;;; An object is a procedure that answers messages.
;;;
;;; Each call of open-account makes a frame of its own. The procedures defined in that frame keep
;;; it alive, and only they can reach its variables.

(define (open-account balance)
  (define history '())
  (define (record! change)
    (set! balance (+ balance change))
    (set! history (cons change history))
    balance)
  (define (withdraw! amount)
    (if (> amount balance)
        'refused
        (record! (- amount))))
  (lambda (message . arguments)
    (case message
      ((balance) balance)
      ((history) (reverse history))
      ((deposit) (apply record! arguments))
      ((withdraw) (apply withdraw! arguments))
      (else (error "an account does not understand" message)))))

(define (transfer! from to amount)
  (if (eq? (from 'withdraw amount) 'refused)
      'refused
      (begin (to 'deposit amount) 'done)))

(define checking (open-account 100))
(define savings (open-account 0))

(checking 'withdraw 30)
; expect 70
(checking 'withdraw 500)
; expect refused
(transfer! checking savings 50)
; expect done
(list (checking 'balance) (savings 'balance))
; expect (20 50)

;; A second name for an account is not a second account.
(define joint checking)
(joint 'deposit 5)
; expect 25
(checking 'history)
; expect (-30 -50 5)

(guard (problem (#t (condition/report-string problem)))
  (checking 'close))
; expect "an account does not understand close"

(format #t "checking: ~a, savings: ~a~%" (checking 'balance) (savings 'balance))
; expect checking: 25, savings: 50
