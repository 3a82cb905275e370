;;; Vectors.

;; (vector-map f vector ...): a vector of the results of f on the items
(define (vector-map f items . more)
  (list->vector (apply map f (map vector->list (cons items more)))))

;; (vector-for-each f vector ...): calls f on the items, in order
(define (vector-for-each f items . more)
  (let* ((vectors (cons items more))
         (count (apply min (map vector-length vectors))))
    (do ((i 0 (+ i 1)))
        ((= i count))
      (if (null? more)
          (f (vector-ref items i))
          (apply f (map (lambda (each) (vector-ref each i)) vectors))))))

;; (make-initialized-vector count f): the vector of (f 0), (f 1) and so on
(define (make-initialized-vector count f) (list->vector (map f (iota count))))

(define build-vector make-initialized-vector)

;; (vector-tabulate f count): make-initialized-vector, with f first
(define (vector-tabulate f count) (make-initialized-vector count f))

;; (vector-count test vector): how many items pass the test
(define (vector-count test items) (count test (vector->list items)))

;; (vector-grow vector count): a longer vector that starts with the same items
(define (vector-grow items count)
  (let ((longer (make-vector count)))
    (vector-copy! longer 0 items)
    longer))

(define subvector vector-copy)

(define subvector->list vector->list)

;; (vector-head vector end): the items before end
(define (vector-head items end) (vector-copy items 0 end))

;; (vector-tail vector start): the items from start on
(define (vector-tail items start) (vector-copy items start))

;; (vector-first vector): its first item
(define (vector-first items) (vector-ref items 0))

;; (vector-last vector): its last item
(define (vector-last items) (vector-ref items (- (vector-length items) 1)))

;; (vector-binary-search vector key compare): the item for which (compare key item) is 0, or #f
(define (vector-binary-search items key compare)
  (let search ((low 0) (high (vector-length items)))
    (and (< low high)
         (let* ((middle (quotient (+ low high) 2))
                (order (compare key (vector-ref items middle))))
           (cond ((negative? order) (search low middle))
                 ((positive? order) (search (+ middle 1) high))
                 (else (vector-ref items middle)))))))
