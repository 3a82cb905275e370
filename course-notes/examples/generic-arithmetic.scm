;;; Generic arithmetic: each kind of quantity files its own operations in a table.
;;;
;;; Nothing below is edited when a kind is added. put and get, and put-coercion and get-coercion,
;;; are built in.

(define (kind-of x) (if (number? x) 'number (car x)))

;; Operands of two kinds are first brought to one, if either can be turned into the other's.
(define (operate operation a b)
  (define (refuse) (error "there is no way to" operation (kind-of a) (kind-of b)))
  (cond ((eq? (kind-of a) (kind-of b))
         ((or (get operation (kind-of a)) (refuse)) a b))
        ((get-coercion (kind-of a) (kind-of b))
         => (lambda (convert) (operate operation (convert a) b)))
        ((get-coercion (kind-of b) (kind-of a))
         => (lambda (convert) (operate operation a (convert b))))
        (else (refuse))))

(define (add a b) (operate 'add a b))
(define (multiply a b) (operate 'multiply a b))

(put 'add 'number +)
(put 'multiply 'number *)

(add 1/2 (multiply 2 3))
; expect 13/2

;;; A range is a measurement that lies somewhere between two bounds.

(define (range low high) (list 'range low high))
(define bounds cdr)

(put 'add 'range
     (lambda (a b) (apply range (map + (bounds a) (bounds b)))))
(put 'multiply 'range
     (lambda (a b)
       (let ((corners (append-map (lambda (x) (map (lambda (y) (* x y)) (bounds b))) (bounds a))))
         (range (apply min corners) (apply max corners)))))
(put-coercion 'number 'range (lambda (x) (range x x)))

(add 10 (multiply (range -1 2) (range 3 4)))
; expect (range 6 18)

;;; A polynomial lists its coefficients, the constant first. It combines them with the generic
;;; operations, so they may be of any kind.

(define (polynomial . coefficients) (cons 'polynomial coefficients))
(define coefficients cdr)

(define (add-terms p q)
  (cond ((null? p) q)
        ((null? q) p)
        (else (cons (add (car p) (car q)) (add-terms (cdr p) (cdr q))))))

;; (c + x rest) times q is c times q, plus rest times q moved up one power.
(define (multiply-terms p q)
  (if (null? p)
      '()
      (add-terms (map (lambda (term) (multiply (car p) term)) q)
                 (cons 0 (multiply-terms (cdr p) q)))))

(define (on-terms combine)
  (lambda (a b) (apply polynomial (combine (coefficients a) (coefficients b)))))

(put 'add 'polynomial (on-terms add-terms))
(put 'multiply 'polynomial (on-terms multiply-terms))
(put-coercion 'number 'polynomial polynomial)

(define x+1 (polynomial 1 1))

(multiply x+1 (multiply x+1 x+1))
; expect (polynomial 1 3 3 1)
(add (multiply 2 x+1) 5)
; expect (polynomial 7 2)

;; Neither kind was written with the other in mind.
(multiply x+1 (polynomial (range 1 2) 3))
; expect (polynomial (range 1 2) (range 4 5) 3)

;; But each pair of kinds needs a coercion of its own.
(add x+1 (range 1 2))
; expect Error: there is no way to add polynomial range

(put-coercion 'range 'polynomial polynomial)
(add x+1 (range 1 2))
; expect (polynomial (range 2 3) 1)
