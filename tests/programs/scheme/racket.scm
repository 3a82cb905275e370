;;; Racket's modules and checks, as files in #lang sicp use them.

(define name 'mine)
(#%require rackunit (only racket/base random) "support/clock.scm")

(list (chime!) name)
; expect (10 mine)

;; all-defined leaves out what the module itself imported.
tick!
; expect NameError

;; The file has run already and keeps its state, and its own step.
(#%require "support/tally.scm")
(twice (tick!))
; expect 3
total
; expect NameError

(#%require (prefix t: "support/tally.scm"))
; expect TypeError

(#%require "support/loop.scm")
; expect Error: this file requires itself: "support/loop.scm"

(define (complaints thunk)
  (call-with-output-string
   (lambda (port) (parameterize ((current-error-port port)) (thunk)))))

(complaints (lambda () (check-equal? '(1) '(1)) (check-= 1 1.05 0.1) (check-false #f)))
; expect ""
(complaints (lambda () (check-eq? 1 2 "sum") (check-true 1)))
; expect "check-eq? failed: expected 2, but got 1: sum\ncheck-true failed: expected #t, but got 1\n"
