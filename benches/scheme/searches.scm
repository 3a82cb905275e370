;;; Searches over lists: queens on a board, and the ways to make change.

(define (range from to)
  (if (> from to) '() (cons from (range (+ from 1) to))))

(define (attacks? column placed distance)
  (and (pair? placed)
       (or (= column (car placed))
           (= (abs (- column (car placed))) distance)
           (attacks? column (cdr placed) (+ distance 1)))))

(define (boards size rows)
  (define (extensions placed)
    (map (lambda (column) (cons column placed))
         (filter (lambda (column) (not (attacks? column placed 1))) (range 1 size))))
  (if (= rows 0)
      '(())
      (apply append (map extensions (boards size (- rows 1))))))

(define (ways amount coins)
  (cond ((= amount 0) 1)
        ((or (< amount 0) (null? coins)) 0)
        (else (+ (ways (- amount (car coins)) coins) (ways amount (cdr coins))))))

(display (list (length (boards 9 9)) (ways 300 '(50 25 10 5 1))))
(newline)
