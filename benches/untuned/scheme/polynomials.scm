;;; Polynomials as lists of terms: sums, products and values, modulo a prime.

(define prime 10007)
(define (make-term order coeff) (list order (remainder coeff prime)))
(define (order term) (car term))
(define (coeff term) (cadr term))

(define (adjoin-term term terms)
  (if (= (coeff term) 0) terms (cons term terms)))

(define (add-terms a b)
  (cond ((null? a) b)
        ((null? b) a)
        (else
         (let ((s (car a)) (t (car b)))
           (cond ((> (order s) (order t)) (adjoin-term s (add-terms (cdr a) b)))
                 ((< (order s) (order t)) (adjoin-term t (add-terms a (cdr b))))
                 (else (adjoin-term (make-term (order s) (+ (coeff s) (coeff t)))
                                    (add-terms (cdr a) (cdr b)))))))))

(define (scale-terms s terms)
  (if (null? terms)
      '()
      (let ((t (car terms)))
        (adjoin-term (make-term (+ (order s) (order t)) (* (coeff s) (coeff t)))
                     (scale-terms s (cdr terms))))))

(define (mul-terms a b)
  (if (null? a)
      '()
      (add-terms (scale-terms (car a) b) (mul-terms (cdr a) b))))

(define (power p n)
  (cond ((= n 0) (list (make-term 0 1)))
        ((even? n) (let ((half (power p (/ n 2)))) (mul-terms half half)))
        (else (mul-terms p (power p (- n 1))))))

(define (value-at-one terms)
  (if (null? terms) 0 (+ (coeff (car terms)) (value-at-one (cdr terms)))))

(define result (power '((3 2) (1 5) (0 1)) 210))
(display (list (length result) (value-at-one result)))
(newline)
