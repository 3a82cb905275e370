;;; Picking items out of lists, and lists as sets.

;; (filter test list): the items that pass the test
(define (filter test items)
  (let loop ((rest items) (kept '()))
    (cond ((pair? rest) (loop (cdr rest) (if (test (car rest)) (cons (car rest) kept) kept)))
          ((null? rest) (reverse kept))
          (else (%expected 'filter "a list" items)))))

(define filter! filter)

;; (remove test list): the items that fail the test
(define (remove test items) (filter (lambda (item) (not (test item))) items))

(define remove! remove)

;; (keep-matching-items list test): filter, with the list first
(define (keep-matching-items items test) (filter test items))

(define list-transform-positive keep-matching-items)

;; (delete-matching-items list test): remove, with the list first
(define (delete-matching-items items test) (remove test items))

(define list-transform-negative delete-matching-items)

;; (partition test list): two values, the items that pass and those that fail
(define (partition test items)
  (let loop ((rest items) (passed '()) (failed '()))
    (cond ((not (pair? rest))
           (%check-end 'partition rest items)
           (values (reverse passed) (reverse failed)))
          ((test (car rest)) (loop (cdr rest) (cons (car rest) passed) failed))
          (else (loop (cdr rest) passed (cons (car rest) failed))))))

(define partition! partition)

(define (%or-equal same?) (if (default-object? same?) equal? same?))

;; (delete x list [same?]): the items that are not equal? to x
(define (delete x items #!optional same?)
  (let ((same? (%or-equal same?)))
    (remove (lambda (item) (same? x item)) items)))

;; (delete! x list [same?]): as delete, but unlinks them from the list itself
(define (delete! x items #!optional same?)
  (let ((same? (%or-equal same?))
        (head (cons #f items)))
    (let loop ((previous head))
      (cond ((not (pair? (cdr previous))) (cdr head))
            ((same? x (cadr previous)) (set-cdr! previous (cddr previous)) (loop previous))
            (else (loop (cdr previous)))))))

;; (delq x list): the items that are not eq? to x
(define (delq x items) (delete x items eq?))

;; (delq! x list): as delq, but unlinks them from the list itself
(define (delq! x items) (delete! x items eq?))

;; (delv x list): the items that are not eqv? to x
(define (delv x items) (delete x items eqv?))

;; (delete-duplicates list [same?]): the first of each group of equal? items
(define (delete-duplicates items #!optional same?)
  (let ((same? (%or-equal same?)))
    (reverse (fold (lambda (item kept)
                     (if (any (lambda (earlier) (same? earlier item)) kept) kept (cons item kept)))
                   '()
                   items))))

(define delete-duplicates! delete-duplicates)

;; (find-tail test list): the rest of the list from the first item that passes, or #f
(define (find-tail test items)
  (let loop ((rest items))
    (cond ((not (pair? rest)) (%check-end 'find-tail rest items) #f)
          ((test (car rest)) rest)
          (else (loop (cdr rest))))))

;; (find test list): the first item that passes, or #f
(define (find test items)
  (let ((rest (find-tail test items)))
    (and (pair? rest) (car rest))))

;; (find-matching-item list test): find, with the list first
(define (find-matching-item items test) (find test items))

(define list-search-positive find-matching-item)

(define (%member x items same?) (find-tail (lambda (item) (same? x item)) items))

(define (%assoc key entries same?) (find (lambda (entry) (same? key (car entry))) entries))

;; (member-procedure same?): a procedure like member that compares by same?
(define (member-procedure same?) (lambda (x items) (member x items same?)))

;; (any test list ...): the first true result of the test, or #f
(define (any test items . more)
  (if (null? more)
      (let loop ((rest items))
        (cond ((pair? rest) (or (test (car rest)) (loop (cdr rest))))
              (else (%check-end 'any rest items) #f)))
      (any (lambda (row) (apply test row)) (apply zip items more))))

;; (every test list ...): #f if any item fails, or else the last result
(define (every test items . more)
  (if (null? more)
      (let loop ((rest items) (result #t))
        (cond ((and result (pair? rest)) (loop (cdr rest) (test (car rest))))
              (result (%check-end 'every rest items) result)
              (else result)))
      (every (lambda (row) (apply test row)) (apply zip items more))))

(define ormap any)

(define andmap every)

;; (there-exists? list test): any, with the list first
(define (there-exists? items test) (any test items))

;; (for-all? list test): every, with the list first
(define (for-all? items test) (every test items))

;; (list-index test list ...): the position of the first item that passes, or #f
(define (list-index test items . more)
  (let loop ((rows (apply zip items more)) (index 0))
    (cond ((null? rows) #f)
          ((apply test (car rows)) index)
          (else (loop (cdr rows) (+ index 1))))))

;; (span test list): two values, the leading items that pass and the rest
(define (span test items)
  (let loop ((rest items) (taken '()))
    (if (and (pair? rest) (test (car rest)))
        (loop (cdr rest) (cons (car rest) taken))
        (values (reverse taken) rest))))

;; (break test list): two values, the leading items that fail and the rest
(define (break test items) (span (lambda (item) (not (test item))) items))

;; (take-while test list): the leading items that pass
(define (take-while test items) (receive (taken rest) (span test items) taken))

;; (drop-while test list): the rest, from the first item that fails
(define (drop-while test items) (receive (taken rest) (span test items) rest))

(define span! span)

(define break! break)

(define take-while! take-while)

(define (%member-of same? set) (lambda (item) (pair? (%member item set same?))))

;; (lset-adjoin same? list x ...): the list, with each x that it lacks put in front
(define (lset-adjoin same? set . items)
  (fold (lambda (item set) (if (any (lambda (old) (same? old item)) set) set (cons item set)))
        set
        items))

;; (lset-union same? list ...): the items that are in any of the lists
(define (lset-union same? . sets)
  (reduce (lambda (set union) (if (null? union) set (apply lset-adjoin same? union set))) '() sets))

;; (lset-intersection same? list other ...): the items of list that are in every other
(define (lset-intersection same? set . others)
  (fold (lambda (other set) (filter (%member-of same? other) set)) set others))

;; (lset-difference same? list other ...): the items of list that are in no other
(define (lset-difference same? set . others)
  (fold (lambda (other set) (remove (%member-of same? other) set)) set others))

;; (lset-diff+intersection same? list other ...): two values, the items in no other and the rest
(define (lset-diff+intersection same? set . others)
  (let ((is-elsewhere? (%member-of same? (concatenate others))))
    (partition (lambda (item) (not (is-elsewhere? item))) set)))

;; (lset-xor same? list ...): the items that are in an odd number of the lists
(define (lset-xor same? . sets)
  (reduce (lambda (b a) (append-reverse (lset-difference same? b a) (lset-difference same? a b)))
          '()
          sets))

;; (lset<= same? list ...): whether each list's items are all in the next
(define (lset<= same? . sets)
  (or (null? sets) (every (lambda (a b) (every (%member-of same? b) a)) sets (cdr sets))))

;; (lset= same? list ...): whether the lists have the same items, in any order
(define (lset= same? . sets)
  (and (apply lset<= same? sets) (apply lset<= (lambda (a b) (same? b a)) (reverse sets))))

(define lset-union! lset-union)

(define lset-intersection! lset-intersection)

(define lset-difference! lset-difference)

(define lset-diff+intersection! lset-diff+intersection)

(define lset-xor! lset-xor)
