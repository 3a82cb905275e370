;;; A register machine, and a compiler that turns procedures into its instructions.
;;;
;;; The machine has no procedures: only jumps, a stack and four registers. So recursion, and the
;;; difference that a tail call makes, are out in the open.
;;;
;;;   value      the latest result          arguments  the list that this procedure was given
;;;   operands   a list being gathered      return     the label to go back to

;;; The machine. A program is a list of labels and instructions.

(define (execute program)
  (define registers (map (lambda (name) (cons name '())) '(value arguments operands return)))
  (define stack '())
  (define deepest 0)
  (define (store! name x) (set-cdr! (assq name registers) x))
  (define (fetch source)
    (cond ((symbol? source) (cdr (assq source registers)))
          ((not (pair? source)) source)
          ((eq? (car source) 'quote) (second source))
          (else (apply (eval (car source) system-global-environment) (map fetch (cdr source))))))
  (define (go-to source) (run (memq (fetch source) program)))
  (define (run code)
    (let* ((line (car code))
           (next (lambda () (run (cdr code)))))
      (case (if (pair? line) (car line) 'label)
        ((label) (next))
        ((set) (store! (second line) (fetch (third line))) (next))
        ((jump) (go-to (second line)))
        ((jump-unless) (if (fetch (second line)) (next) (go-to (third line))))
        ((push) (set! stack (cons (fetch (second line)) stack))
                (set! deepest (max deepest (length stack)))
                (next))
        ((pop) (store! (second line) (car stack)) (set! stack (cdr stack)) (next))
        ((halt) (list 'value (fetch 'value) 'stack deepest))
        (else (error "unknown instruction:" line)))))
  (run program))

;; Doubles 1 until it passes 1000.
(execute '((set value 1)
           again
           (set value (* value 2))
           (jump-unless (> value 1000) 'again)
           (halt)))
; expect (value 1024 stack 0)

;;; The compiler. The code for an expression leaves its result in value. In tail position it then
;;; returns; anywhere else it runs on, with the other registers as it found them.

(define labels 0)

(define (new-label stem)
  (set! labels (+ labels 1))
  (symbol-append stem '- (string->symbol (number->string labels))))

(define (compile expression parameters tail?)
  (define (result source) `((set value ,source) ,@(if tail? '((jump return)) '())))
  (cond ((symbol? expression)
         (result `(list-ref arguments ,(list-index (lambda (p) (eq? p expression)) parameters))))
        ((not (pair? expression)) (result expression))
        ((eq? (car expression) 'if) (apply compile-if parameters tail? (cdr expression)))
        ((memq (car expression) '(+ - * = <))
         `(,@(gather (cdr expression) parameters)
           ,@(result `(,(car expression) (first value) (second value)))))
        (else `(,@(gather (cdr expression) parameters) ,@(call (car expression) tail?)))))

(define (compile-if parameters tail? test then otherwise)
  (let* ((other (new-label 'else))
         (end (new-label 'end)))
    `(,@(compile test parameters #f)
      (jump-unless value ',other)
      ,@(compile then parameters tail?)
      (jump ',end)
      ,other
      ,@(compile otherwise parameters tail?)
      ,end)))

;; Code that leaves a list of the operands' values in value.
(define (gather operands parameters)
  `((push operands)
    (set operands '())
    ,@(append-map (lambda (operand)
                    `(,@(compile operand parameters #f) (set operands (cons value operands))))
                  operands)
    (set value (reverse operands))
    (pop operands)))

;; A tail call has nothing to come back for, so it saves nothing.
(define (call name tail?)
  (define enter `((set arguments value) (jump ',name)))
  (if tail?
      enter
      (let ((back (new-label 'back)))
        `((push arguments) (push return) (set return ',back)
          ,@enter
          ,back (pop return) (pop arguments)))))

(define (compile-definition definition)
  (let ((heading (second definition)))
    (cons (car heading) (compile (third definition) (cdr heading) #t))))

(compile-definition '(define (latter a b) b))
; expect (latter (set value (list-ref arguments 1)) (jump return))

(define library
  (append-map compile-definition
              '((define (sum n) (if (= n 0) 0 (+ n (sum (- n 1)))))
                (define (sum-from total n) (if (= n 0) total (sum-from (+ total n) (- n 1)))))))

(define (compile-and-run expression)
  (execute `(,@(compile expression '() #f) (halt) ,@library)))

;; Both procedures call themselves, but only the first needs more stack for a bigger problem.
(map compile-and-run '((sum 10) (sum 20)))
; expect ((value 55 stack 33) (value 210 stack 63))
(map compile-and-run '((sum-from 0 10) (sum-from 0 20)))
; expect ((value 55 stack 4) (value 210 stack 4))
