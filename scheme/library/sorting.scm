;;; Merge sort. It is stable: items that tie stay in their order.

;; (merge a b less?): one sorted list from two
(define (merge a b less?) (%merge a b less? '()))

(define (%merge a b less? merged)
  (cond ((null? a) (append! (reverse merged) b))
        ((null? b) (append! (reverse merged) a))
        ((less? (car b) (car a)) (%merge a (cdr b) less? (cons (car b) merged)))
        (else (%merge (cdr a) b less? (cons (car a) merged)))))

; Sorts the first COUNT items.
(define (%sort items count less?)
  (cond ((= count 0) '())
        ((= count 1) (list (car items)))
        ((= count 2) (if (less? (cadr items) (car items))
                         (list (cadr items) (car items))
                         (list (car items) (cadr items))))
        (else (let ((half (quotient count 2)))
                (merge (%sort items half less?)
                       (%sort (list-tail items half) (- count half) less?)
                       less?)))))

;; (sort sequence less?): a new list or vector in rising order
(define (sort sequence less?)
  (cond ((list? sequence) (%sort sequence (length sequence) less?))
        ((vector? sequence) (list->vector (sort (vector->list sequence) less?)))
        (else (%expected 'sort "a list or a vector" sequence))))

;; (sort! sequence less?): sorts a list or vector in place, and gives it
(define (sort! sequence less?)
  (let ((sorted (sort sequence less?)))
    (if (vector? sequence)
        (vector-copy! sequence 0 sorted)
        (map! (lambda (old new) new) sequence sorted))
    sequence))

(define merge-sort sort)

(define quick-sort sort)

;; (list-sort less? list): sort, with the order first
(define (list-sort less? items) (sort items less?))
