(define-syntax swap!
  (syntax-rules ()
    ((_ a b)
     (let ((spare a))
       (set! a b)
       (set! b spare)))))

(define flat 'wheel-1)
(define spare 'wheel-5)

(swap! flat spare)
(list flat spare)
