(define (first-of a b) a)
