;;; Objects as message-passing procedures, and as records.

(define (make-account balance)
  (define (deposit! amount) (set! balance (+ balance amount)) balance)
  (define (withdraw! amount) (if (> amount balance) 'refused (deposit! (- amount))))
  (lambda (message)
    (case message
      ((deposit!) deposit!)
      ((withdraw!) withdraw!)
      ((balance) balance))))

(define-record-type node
  (make-node key left right)
  node?
  (key node-key)
  (left node-left set-node-left!)
  (right node-right set-node-right!))

(define (insert! tree key)
  (cond ((not tree) (make-node key #f #f))
        ((< key (node-key tree)) (set-node-left! tree (insert! (node-left tree) key)) tree)
        (else (set-node-right! tree (insert! (node-right tree) key)) tree)))

(define (height tree)
  (if tree (+ 1 (max (height (node-left tree)) (height (node-right tree)))) 0))

(define account (make-account 0))
(define tree #f)
(do ((n 0 (+ n 1))) ((= n 200000))
  ((account 'deposit!) n)
  ((account 'withdraw!) (((make-account n) 'withdraw!) (quotient n 2))))
(do ((n 0 (+ n 1))) ((= n 30000))
  (set! tree (insert! tree (modulo (* n 7919) 100003))))
(display (list (account 'balance) (height tree)))
(newline)
