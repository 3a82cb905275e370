;;; The nearest neighbours of a point vote on its colour.

(define (make-point x y colour) (list x y colour))
(define (point-x p) (car p))
(define (point-y p) (cadr p))
(define (point-colour p) (caddr p))
(define (sq x) (* x x))

(define points
  (map (lambda (i)
         (make-point (modulo (* i 37) 211) (modulo (* i i 5) 199)
                     (if (< (modulo (* i 7) 11) 5) 'red 'blue)))
       (iota 400)))

(define (distance p x y)
  (+ (sq (- (point-x p) x)) (sq (- (point-y p) y))))

(define (first-few items n)
  (if (or (= n 0) (null? items))
      '()
      (cons (car items) (first-few (cdr items) (- n 1)))))

(define (neighbours x y)
  (let* ((tagged (map (lambda (p) (cons (distance p x y) p)) points))
         (near (filter (lambda (t) (< (car t) 9000)) tagged)))
    (map cdr (first-few (sort near (lambda (a b) (< (car a) (car b)))) 7))))

(define (red-votes x y)
  (length (filter (lambda (p) (eq? (point-colour p) 'red)) (neighbours x y))))

(define votes
  (map (lambda (i) (red-votes (modulo (* i 13) 200) (modulo (* i 29) 197)))
       (iota 620)))

(display (list (apply + votes) (length (filter (lambda (v) (> v 3)) votes))))
(newline)
