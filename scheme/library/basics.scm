;;; Constants, and the smallest procedures.

;; true: the same as #t
(define true #t)

;; false: the same as #f
(define false #f)

;; nil: the empty list
(define nil '())

(define null nil)

;; unspecific: the value of what has no useful value; the prompt does not print it
(define unspecific (if #f #f))

;; (void x ...): gives no useful value
(define (void . ignored) unspecific)

(define false? not)

;; (true? x): whether x counts as true
(define (true? x) (if x #t #f))

;; (identity x): x itself
(define (identity x) x)

(define identity-procedure identity)

;; (constant-procedure x): a procedure that gives x whatever its arguments
(define (constant-procedure x) (lambda ignored x))

;; (primitive-procedure? x): whether x is a built-in procedure
(define (primitive-procedure? x) (and (procedure? x) (not (compound-procedure? x))))

(define generate-uninterned-symbol gensym)

(define intern string->symbol)

(define symbol symbol-append)

;; (make-cell [x]): a box that holds one value
(define (make-cell #!optional x) (%cell x))

(define %cell-operations
  (let ()
    (define-record-type cell (make-cell contents) cell? (contents cell-contents set-cell-contents!))
    (list make-cell cell? cell-contents set-cell-contents!)))

(define %cell (first %cell-operations))

;; (cell? x): whether x is such a box
(define cell? (second %cell-operations))

;; (cell-contents cell): the value in it
(define cell-contents (third %cell-operations))

;; (set-cell-contents! cell x): changes the value in it
(define set-cell-contents! (fourth %cell-operations))

;; (symbol>? a b): whether a comes after b in alphabetical order
(define (symbol>? a b) (symbol<? b a))
