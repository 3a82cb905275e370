(define (doubled) (* 2 x))
