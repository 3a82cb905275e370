;;; What set-car! and set-cdr! are good for: a queue and a table that change in place.

;;; A queue is a ring of pairs, held by its newest. The next pair round is the oldest, so both ends
;;; are one step away, however long the queue grows.

(define (new-queue) (list '()))
(define newest car)
(define (queue-empty? queue) (null? (newest queue)))

(define (enqueue! queue item)
  (let ((link (list item)))
    (cond ((queue-empty? queue) (set-cdr! link link))
          (else (set-cdr! link (cdr (newest queue)))
                (set-cdr! (newest queue) link)))
    (set-car! queue link)))

(define (dequeue! queue)
  (if (queue-empty? queue) (error "the queue is empty"))
  (let ((oldest (cdr (newest queue))))
    (if (eq? oldest (newest queue))
        (set-car! queue '())
        (set-cdr! (newest queue) (cdr oldest)))
    (car oldest)))

(define line (new-queue))
(enqueue! line 'a)
(enqueue! line 'b)

;; The printer labels a pair that it would otherwise meet for ever.
(newest line)
; expect #0=(b a . #0#)
(dequeue! line)
; expect a
(dequeue! line)
; expect b
(dequeue! line)
; expect Error: the queue is empty

;;; A table is a label followed by (key . value) entries. The label's pair is what we change to
;;; add an entry, so every name for the table sees it.

(define (new-table) (list 'table))
(define (entry-for key table) (assoc key (cdr table)))
(define (store! table key value) (set-cdr! table (cons (cons key value) (cdr table))))

;; A procedure that computes each result only once.
(define (remembering f)
  (let ((results (new-table)))
    (lambda arguments
      (if (not (entry-for arguments results))
          (store! results arguments (apply f arguments)))
      (cdr (entry-for arguments results)))))

;; The ways across a grid of streets, going only east or south.
(define calls 0)
(define (routes east south)
  (set! calls (+ calls 1))
  (if (or (= east 0) (= south 0))
      1
      (+ (routes (- east 1) south) (routes east (- south 1)))))

(define (routes-and-calls size)
  (set! calls 0)
  (let ((answer (routes size size)))
    (list answer calls)))

(routes-and-calls 5)
; expect (252 503)

;; The recursive calls look the name up afresh, so they find the table too.
(set! routes (remembering routes))
(routes-and-calls 5)
; expect (252 35)

;;; Together they make a breadth-first search: the queue holds what is still to be tried, and the
;;; table remembers the way to each place.

(define (shortest-way start goal neighbours)
  (let ((waiting (new-queue))
        (ways (new-table)))
    (define (reach! place way)
      (unless (entry-for place ways)
        (store! ways place (cons place way))
        (enqueue! waiting place)))
    (reach! start '())
    (let search ()
      (let* ((place (dequeue! waiting))
             (way (cdr (entry-for place ways))))
        (cond ((equal? place goal) (reverse way))
              (else (for-each (lambda (next) (reach! next way)) (neighbours place))
                    (search)))))))

(shortest-way 1 23 (lambda (n) (list (+ n 1) (* n 2))))
; expect (1 2 4 5 10 11 22 23)
