(define margin 1)

(define (padded width) (+ width margin margin))

(define (poster margin) (padded 100))

(poster 20)
