;;; A catalogue of parts as association lists, searched and sorted by name.

(define kinds '("bolt" "nut" "washer" "spring" "gear" "axle"))

(define (make-part n)
  (list (cons 'name (string-append (list-ref kinds (modulo n 6)) "-" (number->string (modulo (* n 389) 1000))))
        (cons 'price (+ 5 (modulo (* n 41) 300)))
        (cons 'stock (modulo (* n 13) 20))))

(define (field name part) (cdr (assq name part)))

(define (in-stock parts) (filter (lambda (part) (> (field 'stock part) 0)) parts))

(define (by-name parts)
  (sort parts (lambda (a b) (string<? (field 'name a) (field 'name b)))))

(define (worth parts)
  (apply + (map (lambda (part) (* (field 'price part) (field 'stock part))) parts)))

(define (audit year)
  (let ((parts (by-name (in-stock (map make-part (iota 2000 year))))))
    (+ (worth parts) (string-length (field 'name (car parts))))))

(display (apply + (map audit (iota 20))))
(newline)
