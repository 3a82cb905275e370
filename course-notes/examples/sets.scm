;;; One idea, three representations: a set of numbers as a list, as a tree and as a procedure.
;;;
;;; What uses a set needs only a way to add to it and a way to ask it. The choice shows in the cost.

(define comparisons 0)

(define (compare a b)
  (set! comparisons (+ comparisons 1))
  (cond ((< a b) 'before) ((> a b) 'after) (else 'same)))

;;; A sorted list. A search can stop early, but it must pass every smaller member.

(define (list-add x set)
  (case (if (null? set) 'before (compare x (car set)))
    ((before) (cons x set))
    ((same) set)
    ((after) (cons (car set) (list-add x (cdr set))))))

(define (list-has? x set)
  (case (if (null? set) 'before (compare x (car set)))
    ((before) #f)
    ((same) #t)
    ((after) (list-has? x (cdr set)))))

(fold list-add '() '(3 1 4 1 5))
; expect (1 3 4 5)

;;; A tree: () or (smaller middle larger). Each comparison rules out a whole branch.

(define (tree-add x set)
  (if (null? set)
      (list '() x '())
      (case (compare x (second set))
        ((before) (list (tree-add x (first set)) (second set) (third set)))
        ((same) set)
        ((after) (list (first set) (second set) (tree-add x (third set)))))))

(define (tree-has? x set)
  (and (pair? set)
       (case (compare x (second set))
         ((before) (tree-has? x (first set)))
         ((same) #t)
         ((after) (tree-has? x (third set))))))

(fold tree-add '() '(3 1 4 1 5))
; expect ((() 1 ()) 3 (() 4 (() 5 ())))

;; How many comparisons it takes to find 31, in a set that was built in the given order.
(define (cost add has? numbers)
  (let ((set (fold add '() numbers)))
    (set! comparisons 0)
    (has? 31 set)
    comparisons))

(define in-order (iota 32))
(define shuffled (map (lambda (n) (modulo (+ 16 (* 13 n)) 32)) in-order))

(cost list-add list-has? shuffled)
; expect 32
(cost tree-add tree-has? shuffled)
; expect 4

;; Members that arrive in order make a tree with one long branch, which is no better than a list.
(cost tree-add tree-has? in-order)
; expect 32

;;; A procedure that answers the question. Such a set can be infinite, but cannot list its members.

(define (multiples-of n) (lambda (x) (= (remainder x n) 0)))
(define (union a b) (lambda (x) (or (a x) (b x))))
(define (difference a b) (lambda (x) (and (a x) (not (b x)))))

(define leap-years
  (union (difference (multiples-of 4) (multiples-of 100)) (multiples-of 400)))

(filter leap-years '(1900 1984 1985 2000 2100))
; expect (1984 2000)
