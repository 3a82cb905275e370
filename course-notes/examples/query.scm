;;; Logic programming: say what is true, and ask what follows.
;;;
;;; A symbol that starts with ? is a variable. A rule is a conclusion followed by its conditions,
;;; and a fact is a rule with none. Bindings are an association list, or #f after a mismatch.

(define rules '())

(define (rule! . rule) (set! rules (append rules (list rule))))

(define-record-type variable (new-variable name) variable? (name variable-name))

;; A copy with variables of its own, so that two uses of one rule cannot be confused.
(define (fresh-copy term)
  (define made '())
  (let copy ((term term))
    (cond ((pair? term) (cons (copy (car term)) (copy (cdr term))))
          ((not (and (symbol? term) (string-prefix? "?" (symbol->string term)))) term)
          ((assq term made) => cdr)
          (else (set! made (cons (cons term (new-variable term)) made))
                (cdar made)))))

(define (follow term bindings)
  (let ((binding (and (variable? term) (assq term bindings))))
    (if binding (follow (cdr binding) bindings) term)))

;; The bindings, with whatever more it takes to make two terms the same.
(define (unify a b bindings)
  (and bindings
       (let ((a (follow a bindings))
             (b (follow b bindings)))
         (cond ((eqv? a b) bindings)
               ((variable? a) (cons (cons a b) bindings))
               ((variable? b) (cons (cons b a) bindings))
               ((and (pair? a) (pair? b))
                (unify (cdr a) (cdr b) (unify (car a) (car b) bindings)))
               (else #f)))))

;; A list of all the bindings under which every goal holds.
(define (prove goals bindings)
  (cond ((not bindings) '())
        ((null? goals) (list bindings))
        ((eq? (caar goals) 'not)
         (if (null? (prove (cdar goals) bindings)) (prove (cdr goals) bindings) '()))
        (else
         (append-map (lambda (rule)
                       (prove (append (cdr rule) (cdr goals))
                              (unify (car goals) (car rule) bindings)))
                     (map fresh-copy (rules-about (caar goals)))))))

(define (rules-about relation)
  (filter (lambda (rule) (eq? (caar rule) relation)) rules))

(define (fill-in term bindings)
  (let ((term (follow term bindings)))
    (cond ((pair? term) (cons (fill-in (car term) bindings) (fill-in (cdr term) bindings)))
          ((variable? term) (variable-name term))
          (else term))))

;; The ANSWER, filled in once for each proof of the goals.
(define (ask answer . goals)
  (let ((question (fresh-copy (cons answer goals))))
    (map (lambda (bindings) (fill-in (car question) bindings))
         (prove (cdr question) '()))))

;;; What has to be studied before what.

(rule! '(before algebra calculus))
(rule! '(before algebra programming))
(rule! '(before calculus physics))
(rule! '(before programming compilers))
(rule! '(before logic compilers))

(rule! '(needs ?course ?basis) '(before ?basis ?course))
(rule! '(needs ?course ?basis) '(before ?step ?course) '(needs ?step ?basis))

(ask '?x '(needs compilers ?x))
; expect (programming logic algebra)
(ask '?x '(needs ?x algebra))
; expect (calculus programming physics compilers)

;; not means only "cannot be proved". It binds nothing, so its place among the goals matters.
(ask '?x '(needs compilers ?x) '(not (before ?anything ?x)))
; expect (logic algebra)
(ask '?x '(not (before ?anything ?x)) '(needs compilers ?x))
; expect ()

;;; A relation has no inputs or outputs. With numbers as lists of marks, one rule for sums also
;;; subtracts, and halves.

(rule! '(sum () ?n ?n))
(rule! '(sum (i . ?a) ?b (i . ?c)) '(sum ?a ?b ?c))

(ask '?x '(sum (i i) (i) ?x))
; expect ((i i i))
(ask '?x '(sum ?x (i) (i i i)))
; expect ((i i))
(ask '?x '(sum ?x ?x (i i i i)))
; expect ((i i))
(ask '(?x ?y) '(sum ?x ?y (i i)))
; expect ((() (i i)) ((i) (i)) ((i i) ()))
