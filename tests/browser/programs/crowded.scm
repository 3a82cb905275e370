(define (insert tree x)
  (cond ((null? tree) (list x '() '()))
        ((< x (car tree)) (list (car tree) (insert (cadr tree) x) (caddr tree)))
        (else (list (car tree) (cadr tree) (insert (caddr tree) x)))))

(define (build tree n)
  (if (= n 0)
      tree
      (let ((larger (build (insert tree (modulo (* n 37) 101)) (- n 1))))
        larger)))

(define tree (build '() 40))
