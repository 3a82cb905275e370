;;; Building lists and taking them apart.

; For a walk that has met the end of ITEMS, which must then be a proper list.
(define (%check-end name rest items)
  (if (not (null? rest)) (%expected name "a list" items)))

(define (%item name items index)
  (let walk ((rest items) (left index))
    (cond ((not (pair? rest))
           (%expected name (string "a list of at least " (+ index 1)) items))
          ((= left 0) (car rest))
          (else (walk (cdr rest) (- left 1))))))

;; (first list): its first item
(define (first items) (%item 'first items 0))

;; (second list): its second item
(define (second items) (%item 'second items 1))

;; (third list): its third item
(define (third items) (%item 'third items 2))

;; (fourth list): its fourth item
(define (fourth items) (%item 'fourth items 3))

;; (fifth list): its fifth item
(define (fifth items) (%item 'fifth items 4))

;; (sixth list): its sixth item
(define (sixth items) (%item 'sixth items 5))

;; (seventh list): its seventh item
(define (seventh items) (%item 'seventh items 6))

;; (eighth list): its eighth item
(define (eighth items) (%item 'eighth items 7))

;; (ninth list): its ninth item
(define (ninth items) (%item 'ninth items 8))

;; (tenth list): its tenth item
(define (tenth items) (%item 'tenth items 9))

(define rest cdr)

;; (last list): its last item
(define (last items)
  (if (pair? items) (car (last-pair items)) (%expected 'last "a list that is not empty" items)))

;; (except-last-pair list): a copy without the last item
(define (except-last-pair items) (drop-right items 1))

(define except-last-pair! except-last-pair)

;; (sublist list start end): the items from start up to end
(define (sublist items start end) (list-tail (list-head items end) start))

(define take list-head)

(define drop list-tail)

;; (take-right list k): the last k items
(define (take-right items k) (list-tail items (- (length items) k)))

;; (drop-right list k): all but the last k items
(define (drop-right items k) (list-head items (- (length items) k)))

;; (split-at list k): two values, the first k items and the rest
(define (split-at items k) (values (list-head items k) (list-tail items k)))

(define take! list-head)

(define drop-right! drop-right)

(define split-at! split-at)

;; (car+cdr pair): two values, its car and its cdr
(define (car+cdr pair) (values (car pair) (cdr pair)))

;; (xcons a b): the same as (cons b a)
(define (xcons a b) (cons b a))

(define list* cons*)

;; (iota count [start] [step]): count numbers, from start or 0, by step or 1
(define (iota count #!optional start step)
  (let ((start (if (default-object? start) 0 start))
        (step (if (default-object? step) 1 step)))
    (list-tabulate count (lambda (i) (+ start (* i step))))))

;; (list-tabulate count f): the list of (f 0), (f 1) and so on
(define (list-tabulate count f)
  (if (not (exact-nonnegative-integer? count))
      (%expected 'list-tabulate "a count" count))
  (let loop ((i (- count 1)) (items '()))
    (if (< i 0) items (loop (- i 1) (cons (f i) items)))))

(define make-initialized-list list-tabulate)

(define build-list list-tabulate)

;; (circular-list x ...): a list of each x, over and over
(define (circular-list . items) (append! items items))

;; (tree-copy tree): a copy of every pair in it
(define (tree-copy tree)
  (if (pair? tree) (cons (tree-copy (car tree)) (tree-copy (cdr tree))) tree))

(define proper-list? list?)

;; (dotted-list? x): whether x ends in something other than ()
(define (dotted-list? x) (not (or (list? x) (circular-list? x))))

;; (not-pair? x): whether x is anything but a pair
(define (not-pair? x) (not (pair? x)))

(define null-list? null?)

;; (length+ list): its length, or #f if it is circular
(define (length+ items) (and (not (circular-list? items)) (length items)))

;; (list= same? list ...): whether the lists have the same items in the same order
(define (list= same? . lists)
  (or (null? lists)
      (every (lambda (a b) (and (= (length a) (length b)) (every same? a b) #t))
             lists
             (cdr lists))))

(define reverse! reverse)

;; (append-reverse list tail): the items of list backwards, and then tail
(define (append-reverse items tail) (fold cons tail items))

(define append-reverse! append-reverse)

;; (concatenate lists): appends a list of lists
(define (concatenate lists) (apply append lists))

(define concatenate! concatenate)

;; (zip list ...): a list of the first items, of the second items and so on
(define (zip items . more) (apply map list items more))

;; (unzip1 lists): the first item of each
(define (unzip1 lists) (map car lists))

;; (unzip2 lists): two values, the first items and the second items
(define (unzip2 lists) (values (map car lists) (map cadr lists)))

;; (unzip3 lists): three values, likewise
(define (unzip3 lists) (values (map car lists) (map cadr lists) (map caddr lists)))

;; (unzip4 lists): four values, likewise
(define (unzip4 lists) (apply values (map (lambda (f) (map f lists)) (list car cadr caddr cadddr))))

;; (unzip5 lists): five values, likewise
(define (unzip5 lists)
  (apply values (map (lambda (f) (map f lists)) (list car cadr caddr cadddr fifth))))
