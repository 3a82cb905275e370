;;; A league table: points from results, sorted by points and then by goals.

(define teams (iota 20))

(define (goals a b season) (modulo (+ (* a 7) (* b 3) (* season a b)) 5))

(define (results team season)
  (map (lambda (other) (cons (goals team other season) (goals other team season)))
       (filter (lambda (other) (not (= other team))) teams)))

(define (points result)
  (cond ((> (car result) (cdr result)) 3)
        ((= (car result) (cdr result)) 1)
        (else 0)))

(define (standing team season)
  (let ((played (results team season)))
    (list team (apply + (map points played)) (apply + (map car played)))))

(define (above? a b)
  (if (= (cadr a) (cadr b)) (> (caddr a) (caddr b)) (> (cadr a) (cadr b))))

(define (champion season)
  (cadar (sort (map (lambda (team) (standing team season)) teams) above?)))

(display (apply + (map champion (iota 900))))
(newline)
