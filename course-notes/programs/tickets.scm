(define (ticket-machine)
  (let ((last 0))
    (lambda ()
      (set! last (+ last 1))
      last)))

(define bakery (ticket-machine))
(define side-door bakery)
(define chemist (ticket-machine))

(list (bakery) (side-door) (chemist))
