(define (ring a b)
  (let ((pairs (list a b)))
    (set-cdr! (cdr pairs) pairs)
    pairs))

(define kept (ring 'salt 'pepper))
(set! kept (ring 'day 'night))
