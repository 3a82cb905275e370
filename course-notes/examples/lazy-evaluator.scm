;;; An evaluator in which a procedure's arguments wait until they are needed.
;;;
;;; An environment is an association list of names and promises. Looking a name up forces its
;;; promise, so an argument is evaluated once at most. A procedure takes a list of promises.

(define (evaluate expression environment)
  (cond ((symbol? expression) (look-up expression environment))
        ((not (pair? expression)) expression)
        ((eq? (car expression) 'quote) (second expression))
        ((eq? (car expression) 'lambda)
         (lambda (promises)
           (evaluate (third expression)
                     (append (map cons (second expression) promises) environment))))
        (else
         ((evaluate (car expression) environment)
          (map (lambda (operand) (delay (evaluate operand environment))) (cdr expression))))))

(define (look-up name environment)
  (force (cdr (or (assq name environment) (assq name globals) (error "unbound name:" name)))))

(define globals '())

(define (bind! name promise) (set! globals (cons (cons name promise) globals)))

;; Arithmetic needs the values themselves.
(define (strict! name procedure)
  (bind! name (delay (lambda (promises) (apply procedure (map force promises))))))

(for-each strict! '(+ - * / = prepend) (list + - * / = cons))
(strict! 'noisy (lambda (x) (display (list 'computing x)) (newline) x))

;; if is no special form here: it is a procedure that forces only two of its three arguments.
(bind! 'if (delay (lambda (promises)
                    (force (if (force (first promises)) (second promises) (third promises))))))

(define (run expression) (evaluate expression '()))
(define (define! name expression) (bind! name (delay (run expression))))

;; An argument that is not used is never computed, and one that is used twice is computed once.
(run '((lambda (used unused) (* used used)) (noisy 7) (/ 1 0)))
; expect (computing 7); 49

;; So a program can make its own control structures.
(define! 'unless '(lambda (test usual exception) (if test exception usual)))
(define! 'ratio '(lambda (a b) (unless (= b 0) (/ a b) 'undefined)))

(list (run '(ratio 6 4)) (run '(ratio 6 0)))
; expect (3/2 undefined)

;; A pair made of a procedure is as lazy as any other call, so every list is a stream.
(define! 'cons '(lambda (head tail) (lambda (choose) (choose head tail))))
(define! 'car '(lambda (pair) (pair (lambda (head tail) head))))
(define! 'cdr '(lambda (pair) (pair (lambda (head tail) tail))))

(define! 'map '(lambda (f items) (cons (f (car items)) (map f (cdr items)))))
(define! 'take '(lambda (n items)
                  (if (= n 0) '() (prepend (car items) (take (- n 1) (cdr items))))))
(define! 'powers '(cons 1 (map (lambda (n) (* n 3)) powers)))

(run '(take 6 powers))
; expect (1 3 9 27 81 243)

;; It is lazier than a stream: the items that we step over are not computed either.
(run '(car (cdr (cdr (map noisy powers)))))
; expect (computing 9); 9

;; The definition of a fixed point, f(x) = x, is enough to compute one.
(define! 'fix '(lambda (f) (f (fix f))))

(run '((fix (lambda (self) (lambda (n) (if (= n 0) 1 (* n (self (- n 1))))))) 10))
; expect 3628800
