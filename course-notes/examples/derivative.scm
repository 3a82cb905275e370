;;; Symbolic differentiation: a formula is a list, so calculus is list processing.
;;;
;;; The rules know nothing of tidiness, and the tidier knows nothing of calculus.

;; For each operator, its partial derivatives: one formula for each operand.
(define (partials operator operands)
  (let ((u (car operands))
        (v (last operands)))
    (case operator
      ((+) '(1 1))
      ((-) '(1 -1))
      ((*) (list v u))
      ((expt) `((* ,v (expt ,u (- ,v 1))) (* (log ,u) (expt ,u ,v))))
      ((sin) `((cos ,u)))
      ((cos) `((* -1 (sin ,u))))
      ((exp) `((exp ,u)))
      ((log) `((expt ,u -1)))
      (else (error "there is no rule for" operator)))))

;; The chain rule does the rest: each operand adds its partial derivative times its own derivative.
(define (differentiate formula x)
  (cond ((eq? formula x) 1)
        ((not (pair? formula)) 0)
        (else
         (reduce-right (lambda (term rest) `(+ ,term ,rest))
                       0
                       (map (lambda (partial operand) `(* ,partial ,(differentiate operand x)))
                            (partials (car formula) (cdr formula))
                            (cdr formula))))))

(differentiate '(* 3 x) 'x)
; expect (+ (* x 0) (* 3 1))

;; Tidies from the leaves up, so that each rule sees operands that are tidy already.
(define (tidy formula)
  (cond ((not (pair? formula)) formula)
        ((null? (cddr formula)) (list (car formula) (tidy (cadr formula))))
        (else (combine (car formula) (tidy (cadr formula)) (tidy (caddr formula))))))

(define (combine operator u v)
  (define (is? wanted operand number)
    (and (eq? operator wanted) (eqv? operand number)))
  (cond ((and (number? u) (number? v)) (eval (list operator u v) system-global-environment))
        ((or (is? '* u 0) (is? '* v 0)) 0)
        ((or (is? '+ u 0) (is? '* u 1)) v)
        ((or (is? '+ v 0) (is? '- v 0) (is? '* v 1) (is? 'expt v 1)) u)
        (else (list operator u v))))

(define (derivative formula x) (tidy (differentiate formula x)))

(derivative '(* 3 x) 'x)
; expect 3
(derivative '(+ (expt x 3) (* a x)) 'x)
; expect (+ (* 3 (expt x 2)) a)
(derivative '(+ (expt x 3) (* a x)) 'a)
; expect x
(derivative '(sin (expt x 2)) 'x)
; expect (* (cos (expt x 2)) (* 2 x))
(derivative '(expt a x) 'x)
; expect (* (log a) (expt a x))

;; The answer is a program as well as a list.
(define (formula->procedure formula x)
  (eval `(lambda (,x) ,formula) system-global-environment))

(map (formula->procedure (derivative '(- (expt t 3) t) 't) 't) '(0 1 2))
; expect (-1 2 11)

(derivative '(tan x) 'x)
; expect Error: there is no rule for tan
