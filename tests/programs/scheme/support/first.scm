(load "second.scm")
(define from-first (- from-second 1))
'last-value
