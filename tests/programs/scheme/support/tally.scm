#lang sicp
(#%provide tick! twice)

(define total 0)
(define (step) 1)
(define (tick!) (set! total (+ total (step))) total)
(define-syntax twice (syntax-rules () ((_ action) (begin action action))))
