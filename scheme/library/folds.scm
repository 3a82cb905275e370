;;; Procedures that call a procedure on each item of a list.
;;;
;;; None of them changes a pair that it has made, so a continuation can come back into one.

; Folds over several lists in step, until one runs out. STEP gets a list of the pairs that they
; have come to, and the result so far.
(define (%fold-pairs name step result lists)
  (let loop ((rests lists) (result result))
    (let advance ((left rests) (cdrs '()))
      (cond ((null? left) (loop (reverse cdrs) (step rests result)))
            ((pair? (car left)) (advance (cdr left) (cons (cdar left) cdrs)))
            (else (%check-end name (car left) (car left))
                  result)))))

(define (%cars pairs)
  (if (null? pairs) '() (cons (caar pairs) (%cars (cdr pairs)))))

; As %fold-pairs, but STEP gets a list of items.
(define (%fold-rows name step result lists)
  (%fold-pairs name (lambda (pairs result) (step (%cars pairs) result)) result lists))

;; (map f list ...): the results of calling f on the items, in order
(define (map f items . more)
  (cond ((null? more)
         (let loop ((rest items) (results '()))
           (cond ((pair? rest) (loop (cdr rest) (cons (f (car rest)) results)))
                 ((null? rest) (reverse results))
                 (else (%expected 'map "a list" items)))))
        ((null? (cdr more))
         (let loop ((a items) (b (car more)) (results '()))
           (if (and (pair? a) (pair? b))
               (loop (cdr a) (cdr b) (cons (f (car a) (car b)) results))
               (let ((end (if (pair? a) b a)))
                 (%check-end 'map end end)
                 (reverse results)))))
        (else (reverse (%fold-rows 'map
                                   (lambda (row results) (cons (apply f row) results))
                                   '()
                                   (cons items more))))))

(define map-in-order map)

;; (map! f list ...): as map, but puts the results in the first list
(define (map! f items . more)
  (pair-for-each (lambda (pair results) (set-car! pair (car results)))
                 items
                 (apply map f items more))
  items)

;; (for-each f list ...): calls f on the items, in order, for its effects
(define (for-each f items . more)
  (if (null? more)
      (let loop ((rest items))
        (cond ((pair? rest) (f (car rest)) (loop (cdr rest)))
              ((not (null? rest)) (%expected 'for-each "a list" items))))
      (%fold-rows 'for-each
                  (lambda (row result) (apply f row) result)
                  unspecific
                  (cons items more))))

;; (pair-for-each f list ...): as for-each, but f gets the pairs themselves
(define (pair-for-each f items . more)
  (%fold-pairs 'pair-for-each
               (lambda (pairs result) (apply f pairs) result)
               unspecific
               (cons items more)))

;; (append-map f list ...): appends the lists that f gives
(define (append-map f items . more) (apply append (apply map f items more)))

(define append-map! append-map)

;; (filter-map f list ...): the results of f that are true
(define (filter-map f items . more) (filter identity (apply map f items more)))

;; (fold f start list ...): from the left, calls (f item result-so-far)
(define (fold f result items . more)
  (if (null? more)
      (let loop ((rest items) (result result))
        (cond ((pair? rest) (loop (cdr rest) (f (car rest) result)))
              (else (%check-end 'fold rest items)
                    result)))
      (%fold-rows 'fold
                  (lambda (row result) (apply f (append row (list result))))
                  result
                  (cons items more))))

(define foldl fold)

;; (fold-left f start list ...): from the left, calls (f result-so-far item)
(define (fold-left f result items . more)
  (if (null? more)
      (let loop ((rest items) (result result))
        (cond ((pair? rest) (loop (cdr rest) (f result (car rest))))
              (else (%check-end 'fold-left rest items)
                    result)))
      (%fold-rows 'fold-left (lambda (row result) (apply f result row)) result (cons items more))))

;; (fold-right f start list ...): from the right, calls (f item result-so-far)
(define (fold-right f result items . more)
  (cond ((pair? more)
         (fold-right (lambda (row result) (apply f (append row (list result))))
                     result
                     (apply zip items more)))
        ((list? items) (fold f result (reverse items)))
        (else (%expected 'fold-right "a list" items))))

(define foldr fold-right)

;; (pair-fold f start list ...): as fold, but f gets the pairs themselves
(define (pair-fold f result items . more)
  (%fold-pairs 'pair-fold
               (lambda (pairs result) (apply f (append pairs (list result))))
               result
               (cons items more)))

;; (pair-fold-right f start list ...): as fold-right, but f gets the pairs themselves
(define (pair-fold-right f result items . more)
  (fold (lambda (pairs result) (apply f (append pairs (list result))))
        result
        (%fold-pairs 'pair-fold-right cons '() (cons items more))))

;; (reduce f if-empty list): as fold, starting with the first item
(define (reduce f if-empty items)
  (cond ((pair? items) (fold f (car items) (cdr items)))
        (else (%check-end 'reduce items items)
              if-empty)))

;; (reduce-left f if-empty list): as fold-left, starting with the first item
(define (reduce-left f if-empty items)
  (reduce (lambda (item result) (f result item)) if-empty items))

;; (reduce-right f if-empty list): as fold-right, starting with the last item
(define (reduce-right f if-empty items) (reduce f if-empty (reverse items)))

;; (unfold stop? f next seed [tail]): the list of (f seed), (f (next seed)) and so on
(define (unfold stop? f next seed #!optional tail)
  (let loop ((seed seed) (items '()))
    (if (stop? seed)
        (append-reverse items (if (default-object? tail) '() (tail seed)))
        (let ((item (f seed)))
          (loop (next seed) (cons item items))))))

;; (unfold-right stop? f next seed [tail]): the same items, backwards
(define (unfold-right stop? f next seed #!optional tail)
  (append-reverse (unfold stop? f next seed) (if (default-object? tail) '() tail)))

;; (count test list ...): how many items pass the test
(define (count test items . more) (length (apply filter-map test items more)))
