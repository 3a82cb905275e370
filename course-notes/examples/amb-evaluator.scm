;;; An evaluator for programs that choose: (amb a b c) may be any of the three, and (amb) fails.
;;;
;;; An expression has a stream of values, not one. Backtracking is just asking for the next.

;; Every value that NEXT gives for any of the CHOICES.
(define (for-any choices next)
  (define (drain results)
    (if (stream-null? results)
        (for-any (stream-cdr choices) next)
        (cons-stream (stream-car results) (drain (stream-cdr results)))))
  (if (stream-null? choices)
      the-empty-stream
      (drain (next (stream-car choices)))))

(define (evaluate expression environment)
  (define (values-of part) (evaluate part environment))
  (cond ((symbol? expression) (stream (look-up expression environment)))
        ((not (pair? expression)) (stream expression))
        (else
         (case (car expression)
           ((quote) (stream (second expression)))
           ((amb) (for-any (list->stream (cdr expression)) values-of))
           ((if) (for-any (values-of (second expression))
                          (lambda (holds?)
                            (values-of (if holds? (third expression) (fourth expression))))))
           ((lambda) (stream (procedure (second expression) (third expression) environment)))
           ((let) (values-of `((lambda ,(map first (second expression)) ,(third expression))
                               ,@(map second (second expression)))))
           (else (for-any (combinations expression environment)
                          (lambda (parts) (apply (car parts) (cdr parts)))))))))

;; Every way to pick one value for each expression.
(define (combinations expressions environment)
  (if (null? expressions)
      (stream '())
      (for-any (evaluate (car expressions) environment)
               (lambda (value)
                 (stream-map (lambda (rest) (cons value rest))
                             (combinations (cdr expressions) environment))))))

(define (procedure parameters body environment)
  (lambda arguments
    (evaluate body (append (map cons parameters arguments) environment))))

(define (look-up name environment)
  (cdr (or (assq name environment) (assq name globals) (error "unbound name:" name))))

;; A primitive has exactly one value.
(define globals
  (map (lambda (name primitive)
         (cons name (lambda arguments (stream (apply primitive arguments)))))
       '(+ - * = < list cons car cdr null?)
       (list + - * = < list cons car cdr null?)))

(define (define! name expression)
  (set! globals (cons (cons name (stream-car (evaluate expression '()))) globals)))

(define (at-most count items)
  (if (or (= count 0) (stream-null? items))
      '()
      (cons (stream-car items) (at-most (- count 1) (stream-cdr items)))))

(define (answers count expression) (at-most count (evaluate expression '())))

(answers 10 '(list (amb 1 2) (amb 'a 'b)))
; expect ((1 a) (1 b) (2 a) (2 b))

;; A variable holds one choice at a time.
(answers 10 '(let ((x (amb 1 10))) (+ x x)))
; expect (2 20)
(answers 10 '(+ (amb 1 10) (amb 1 10)))
; expect (2 11 11 20)

;; Which rectangles have an area equal to their perimeter? We say what we want, not how to look.
(define! 'between '(lambda (low high) (if (< high low) (amb) (amb low (between (+ low 1) high)))))

(answers 10 '(let ((width (between 1 8)))
               (let ((height (between width 8)))
                 (if (= (* width height) (* 2 (+ width height)))
                     (list width height)
                     (amb)))))
; expect ((3 6) (4 4))

;; The ways to pay an amount: each coin is either spent or passed over.
(define! 'pay '(lambda (amount coins)
                 (if (= amount 0)
                     '()
                     (if (null? coins)
                         (amb)
                         (amb (cons (car coins) (pay (- amount (car coins)) (cdr coins)))
                              (pay amount (cdr coins)))))))

(answers 10 '(pay 8 '(1 2 3 5 7)))
; expect ((1 2 5) (1 7) (3 5))

;; There may be no end of answers. But the search goes deep first, so it never gets round to b.
(define! 'from '(lambda (n) (amb n (from (+ n 1)))))

(answers 3 '(list (amb 'a 'b) (from 0)))
; expect ((a 0) (a 1) (a 2))
