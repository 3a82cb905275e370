;;; Hash tables, association lists, and the tables that SICP takes for granted.

;; (hash-table-ref table key [fail] [succeed]): the value of key, or else (fail)
(define (hash-table-ref table key #!optional fail succeed)
  (cond ((not (or (default-object? fail) (hash-table-contains? table key))) (fail))
        ((default-object? succeed) (%hash-table-ref table key))
        (else (succeed (%hash-table-ref table key)))))

;; (hash-table-update! table key f [fail]): replaces the value of key, or (fail), by f of it
(define (hash-table-update! table key f #!optional fail)
  (hash-table-set! table key (f (hash-table-ref table key fail))))

;; (hash-table-update!/default table key f default): likewise, with a plain default
(define (hash-table-update!/default table key f default)
  (hash-table-set! table key (f (hash-table-ref/default table key default))))

;; (hash-table-intern! table key get): the value of key, which is first set to (get) if missing
(define (hash-table-intern! table key get)
  (hash-table-update! table key identity get)
  (hash-table-ref table key))

;; (hash-table-keys table): a list of its keys
(define (hash-table-keys table) (map car (hash-table->alist table)))

;; (hash-table-values table): a list of its values
(define (hash-table-values table) (map cdr (hash-table->alist table)))

;; (hash-table-walk table f): calls (f key value) for each entry
(define (hash-table-walk table f)
  (for-each (lambda (entry) (f (car entry) (cdr entry))) (hash-table->alist table)))

;; (hash-table-fold table f start): calls (f key value result-so-far) for each entry
(define (hash-table-fold table f result)
  (fold (lambda (entry result) (f (car entry) (cdr entry) result))
        result
        (hash-table->alist table)))

;; (hash-table-empty? table): whether it has no keys
(define (hash-table-empty? table) (= (hash-table-size table) 0))

;; (alist->hash-table alist [same?]): a table of the first entry for each key
(define (alist->hash-table entries . options)
  (let ((table (apply make-hash-table options)))
    (for-each (lambda (entry) (hash-table-set! table (car entry) (cdr entry))) (reverse entries))
    table))

;; (hash-table-merge! table other): gives table every entry of other
(define (hash-table-merge! table other)
  (hash-table-walk other (lambda (key value) (hash-table-set! table key value)))
  table)

(define make-string-hash-table make-equal-hash-table)

(define make-eq-hash-table make-strong-eqv-hash-table)

(define make-eqv-hash-table make-strong-eqv-hash-table)

(define make-strong-eq-hash-table make-strong-eqv-hash-table)

(define make-key-weak-eqv-hash-table make-strong-eqv-hash-table)

(define hash-table/put! hash-table-set!)

(define hash-table/get hash-table-ref/default)

(define hash-table/remove! hash-table-delete!)

(define hash-table/count hash-table-size)

(define hash-table-count hash-table-size)

(define hash-table/clear! hash-table-clear!)

(define hash-table/key-list hash-table-keys)

(define hash-table/datum-list hash-table-values)

(define hash-table/for-each hash-table-walk)

(define hash-table-for-each hash-table-walk)

(define hash-table-exists? hash-table-contains?)

(define string-hash equal-hash)

(define symbol-hash equal-hash)

;; (alist-cons key value alist): the list, with one more entry in front
(define (alist-cons key value entries) (cons (cons key value) entries))

;; (alist-copy alist): a copy of the list and of its entries
(define (alist-copy entries)
  (map (lambda (entry) (if (pair? entry) (cons (car entry) (cdr entry)) entry)) entries))

;; (alist-delete key alist [same?]): the entries whose keys are not equal? to key
(define (alist-delete key entries #!optional same?)
  (let ((same? (%or-equal same?)))
    (remove (lambda (entry) (same? key (car entry))) entries)))

;; (del-assq key alist): the entries whose keys are not eq? to key
(define (del-assq key entries) (alist-delete key entries eq?))

;; (del-assv key alist): the entries whose keys are not eqv? to key
(define (del-assv key entries) (alist-delete key entries eqv?))

(define del-assoc alist-delete)

(define alist-delete! alist-delete)

(define del-assq! del-assq)

(define del-assv! del-assv)

(define del-assoc! alist-delete)

;; (association-procedure same? key-of): a procedure like assoc, for any kind of entry
(define (association-procedure same? key-of)
  (lambda (key entries) (find (lambda (entry) (same? key (key-of entry))) entries)))

(define %operations (make-equal-hash-table))

;; (put operation type item): files an item under two keys, compared by equal?
(define (put operation type item) (hash-table-set! %operations (cons operation type) item))

;; (get operation type): the item that put filed under those keys, or #f
(define (get operation type) (hash-table-ref/default %operations (cons operation type) #f))

(define %coercions (make-equal-hash-table))

;; (put-coercion from to f): as put, in a table of its own
(define (put-coercion from to f) (hash-table-set! %coercions (cons from to) f))

;; (get-coercion from to): what put-coercion filed, or #f
(define (get-coercion from to) (hash-table-ref/default %coercions (cons from to) #f))

; For each first key, an association list of the second keys.
(define %2d-table (make-strong-eqv-hash-table))

;; (2d-put! x y item): files an item under two keys, compared by eq?
(define (2d-put! x y item)
  (hash-table-set! %2d-table x (alist-cons y item (del-assv y (2d-get-alist-x x)))))

;; (2d-get x y): the item that 2d-put! filed, or #f
(define (2d-get x y)
  (let ((entry (assv y (hash-table-ref/default %2d-table x '()))))
    (and entry (cdr entry))))

;; (2d-remove! x y): forgets that item
(define (2d-remove! x y) (hash-table-set! %2d-table x (del-assv y (2d-get-alist-x x))))

;; (2d-get-alist-x x): each (y . item) filed under x
(define (2d-get-alist-x x) (alist-copy (hash-table-ref/default %2d-table x '())))

;; (2d-get-alist-y y): each (x . item) filed under y
(define (2d-get-alist-y y)
  (filter-map (lambda (row)
                (let ((entry (assv y (cdr row))))
                  (and entry (cons (car row) (cdr entry)))))
              (hash-table->alist %2d-table)))

;; (make-1d-table): a table whose keys compare by eq?
(define make-1d-table make-strong-eqv-hash-table)

(define 1d-table/put! hash-table-set!)

(define 1d-table/get hash-table-ref/default)

(define 1d-table/remove! hash-table-delete!)

(define 1d-table/alist hash-table->alist)
