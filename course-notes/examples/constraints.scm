;;; Constraints: state an equation once, and use it in any direction.
;;;
;;; A quantity may know its value. A rule waits for its inputs to be known, and then tells its
;;; output. An equation is a few rules, one for each way round.

(define-record-type quantity
  (quantity-with value rules)
  quantity?
  (value value set-value!)
  (rules rules set-rules!))

(define (unknown) (quantity-with #f '()))
(define (constant number) (quantity-with number '()))

;; Everything that has been told since the last question, so that it can be forgotten.
(define told '())

(define (tell! quantity number)
  (cond ((not (value quantity))
         (set-value! quantity number)
         (set! told (cons quantity told))
         (for-each (lambda (rule) (rule)) (rules quantity)))
        ((not (= number (value quantity)))
         (error "a quantity cannot be both" (value quantity) number))))

;; F may give #f, if its arguments say nothing about the output.
(define (rule! output f . inputs)
  (define (rule)
    (let ((number (and (every value inputs) (apply f (map value inputs)))))
      (if number (tell! output number))))
  (for-each (lambda (input) (set-rules! input (cons rule (rules input)))) inputs))

;; Makes a constraint from an operation and the one that undoes it.
(define (reversible forward backward)
  (lambda (a b)
    (let ((result (unknown)))
      (rule! result forward a b)
      (rule! a backward result b)
      (rule! b backward result a)
      result)))

(define plus (reversible + -))
(define times (reversible * (lambda (product factor) (and (not (= factor 0)) (/ product factor)))))

(define (same! a b)
  (rule! a values b)
  (rule! b values a))

;; Starts afresh from FACTS, each a list of a quantity and its value.
(define (solve wanted . facts)
  (for-each (lambda (quantity) (set-value! quantity #f)) told)
  (set! told '())
  (for-each (lambda (fact) (apply tell! fact)) facts)
  (or (value wanted) 'unknown))

;;; A taxi charges 3 to start, and then a rate for each mile.

(define miles (unknown))
(define rate (unknown))
(define fare (plus (constant 3) (times rate miles)))

(solve fare (list miles 10) (list rate 2))
; expect 23
(solve miles (list fare 18) (list rate 2))
; expect 15/2
(solve rate (list fare 15) (list miles 4))
; expect 3
(solve rate (list fare 15))
; expect unknown
(solve rate (list fare 3) (list miles 0))
; expect unknown
(solve fare (list miles 10) (list rate 2) (list fare 20))
; expect Error: a quantity cannot be both 23 20

;; A new equation joins the old ones: the riders share the fare.
(define riders (unknown))
(define share (unknown))
(same! fare (times riders share))

(solve miles (list riders 3) (list share 7) (list rate 2))
; expect 9

;; Each rule sees only its own equation, and x + x = 10 seems to it to have two unknowns.
(define x (unknown))
(solve x (list (plus x x) 10))
; expect unknown
