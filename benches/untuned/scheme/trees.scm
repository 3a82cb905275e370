;;; Sets as binary trees, and the leaves of a nested list.

(define (adjoin x tree)
  (cond ((null? tree) (list x '() '()))
        ((= x (car tree)) tree)
        ((< x (car tree)) (list (car tree) (adjoin x (cadr tree)) (caddr tree)))
        (else (list (car tree) (cadr tree) (adjoin x (caddr tree))))))

(define (tree->list tree)
  (if (null? tree)
      '()
      (append (tree->list (cadr tree)) (cons (car tree) (tree->list (caddr tree))))))

(define (count-leaves x)
  (cond ((null? x) 0)
        ((not (pair? x)) 1)
        (else (+ (count-leaves (car x)) (count-leaves (cdr x))))))

(define (grow tree n)
  (if (= n 0) tree (grow (adjoin (modulo (* n n 37) 50021) tree) (- n 1))))

(define tree (grow '() 40000))
(display (list (length (tree->list tree)) (count-leaves tree)))
(newline)
