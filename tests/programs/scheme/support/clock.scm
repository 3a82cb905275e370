#lang sicp
(#%require "tally.scm")
(#%provide (all-defined))

(define (step) 10)
(define (chime!) (* (step) (tick!)))
(define name 'clock)
