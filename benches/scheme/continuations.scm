;;; call/cc for early exit, and for a generator that is re-entered.

(define (first-above limit items)
  (call/cc
   (lambda (return)
     (for-each (lambda (item) (if (> item limit) (return item))) items)
     0)))

(define (make-walker tree)
  (define return #f)
  (define (walk tree)
    (cond ((pair? tree) (walk (car tree)) (walk (cdr tree)))
          (else (call/cc (lambda (here) (set! resume (lambda () (here #f))) (return tree))))))
  (define (resume) (walk tree) (return 'done))
  (lambda () (call/cc (lambda (caller) (set! return caller) (resume)))))

(define (full-tree depth)
  (if (= depth 0) 1 (cons (full-tree (- depth 1)) (full-tree (- depth 1)))))

(define (sum-leaves next total)
  (let ((leaf (next)))
    (if (eq? leaf 'done) total (sum-leaves next (+ total leaf)))))

(display (list (do ((n 0 (+ n 1))
                    (total 0 (+ total (first-above (modulo n 8) '(1 2 3 4 5 6 7)))))
                   ((= n 150000) total))
               (sum-leaves (make-walker (full-tree 17)) 0)))
(newline)
