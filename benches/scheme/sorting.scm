;;; Two sorts on lists, and the built-in one.

(define (scrambled count seed)
  (if (= count 0)
      '()
      (cons (quotient seed 1000)
            (scrambled (- count 1) (modulo (+ (* seed 1103515245) 12345) 2147483648)))))

(define (merge-two a b)
  (cond ((null? a) b)
        ((null? b) a)
        ((<= (car a) (car b)) (cons (car a) (merge-two (cdr a) b)))
        (else (cons (car b) (merge-two a (cdr b))))))

(define (every-other items)
  (if (or (null? items) (null? (cdr items)))
      items
      (cons (car items) (every-other (cddr items)))))

(define (merge-sort items)
  (if (or (null? items) (null? (cdr items)))
      items
      (merge-two (merge-sort (every-other items)) (merge-sort (every-other (cdr items))))))

(define (quick-sort items)
  (if (null? items)
      '()
      (let ((pivot (car items)))
        (append (quick-sort (filter (lambda (x) (< x pivot)) (cdr items)))
                (cons pivot (quick-sort (filter (lambda (x) (>= x pivot)) (cdr items))))))))

(define numbers (scrambled 30000 1))
(define sorted (sort numbers <))
(display (list (equal? (merge-sort numbers) sorted)
               (equal? (quick-sort numbers) sorted)
               (apply + (map (lambda (n) (modulo n 10)) sorted))))
(newline)
