;;; Closures: each counter keeps a frame of its own.

(define (make-counter)
  (let ((count 0))
    (lambda ()
      (set! count (+ count 1))
      count)))

(define cats (make-counter))
(define dogs (make-counter))

(cats)
(cats)
(dogs)
