; Each account has a frame of its own, which outlives the call that made it.
(define (make-account balance history)
  (lambda (amount)
    (set! balance (+ balance amount))
    (set! history (cons amount history))
    balance))

(define savings (make-account 100 '()))
(define wallet (make-account 100 '()))

(wallet -30)
(wallet 5)
