;;; A gradebook: weighted marks, a ranking and the median of those who pass.

(define (make-student id marks) (cons id marks))
(define (student-id student) (car student))
(define (student-marks student) (cdr student))

(define (make-class size term)
  (map (lambda (id)
         (make-student id (map (lambda (k) (modulo (* (+ id term) (+ id k) k) 101))
                               '(3 5 7 11 13))))
       (iota size)))

(define (score student)
  (let ((best (cdr (sort (student-marks student) <))))
    (apply + (map * best '(1 2 3 4)))))

(define (better? a b)
  (or (> (cdr a) (cdr b))
      (and (= (cdr a) (cdr b)) (< (car a) (car b)))))

(define (ranking class)
  (sort (filter (lambda (entry) (>= (cdr entry) 450))
                (map (lambda (s) (cons (student-id s) (score s))) class))
        better?))

(define (median-entry entries)
  (list-ref entries (quotient (length entries) 2)))

(define medians
  (map (lambda (term) (median-entry (ranking (make-class 800 term))))
       (iota 70)))

(display (list (apply + (map car medians)) (apply + (map cdr medians))))
(newline)
