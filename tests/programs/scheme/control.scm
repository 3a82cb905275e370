;;; Continuations, dynamic-wind, parameters, multiple values and amb.

(+ 1 (call/cc (lambda (k) (* 10 (k 4)))))
; expect 5
(call-with-values (lambda () (call/cc (lambda (k) (k 1 2)))) list)
; expect (1 2)
(apply + 1 2 '(3 4))
; expect 10

;; Coming back into a built-in leaves the results of earlier visits as they were.
(define (three-visits run)
  (let ((back #f) (results '()))
    (let ((result (run (lambda () (call/cc (lambda (k) (set! back k) 0))))))
      (set! results (cons result results))
      (if (< (length results) 3) (back (length results)) (reverse results)))))
(three-visits (lambda (mark) (map (lambda (x) (if (= x 2) (mark) x)) '(1 2 3))))
; expect ((1 0 3) (1 1 3) (1 2 3))
(three-visits (lambda (mark) (vector-map (lambda (x) (if x (mark) x)) #(#f #t))))
; expect (#(#f 0) #(#f 1) #(#f 2))
(three-visits (lambda (mark) (apply list 'a (list (mark)))))
; expect ((a 0) (a 1) (a 2))
(three-visits (lambda (mark) (sort '(a b) (lambda (x y) (odd? (mark))))))
; expect ((a b) (b a) (a b))
(three-visits (lambda (mark) (eval `(list 'e (,mark)) system-global-environment)))
; expect ((e 0) (e 1) (e 2))
(three-visits (lambda (mark) (for-each (lambda (x) (if (= x 1) (mark)) (display x)) '(0 1 2)) 'done))
; expect 0121212(done done done)
(three-visits (lambda (mark) (member 1 '(a) (lambda (x y) (odd? (mark))))))
; expect (#f (a) #f)

;; A continuation outlives the top-level form that made it.
(define again #f)
(list 'got (call/cc (lambda (k) (set! again k) 1)))
; expect (got 1)
(again 2)
; expect (got 2)

(define (noisy name thunk)
  (dynamic-wind (lambda () (display (list 'in name))) thunk (lambda () (display (list 'out name)))))
(call/cc (lambda (k) (noisy 'a (lambda () (noisy 'b (lambda () (k 'left)))))))
; expect (in a)(in b)(out b)(out a)left
(noisy 'a (lambda ()
            (let ((k (noisy 'b (lambda () (call/cc values)))))
              (if k (noisy 'c (lambda () (k #f))) 'end))))
; expect (in a)(in b)(out b)(in c)(out c)(in b)(out b)(out a)end
(dynamic-wind void (lambda () (values 1 2)) void)
; expect 1; 2

(define level (make-parameter 1 (lambda (n) (* n 10))))
(list (level) (parameterize ((level 2)) (level)) (level))
; expect (10 20 10)
(three-visits (lambda (mark) (parameterize ((level 3)) (+ (mark) (level)))))
; expect (30 31 32)
(parameterize ((level 4)) (car '()))
; expect Error
(level)
; expect 10

(define depth 0)
(define (show-depth) depth)
(list (fluid-let ((depth 1)) (show-depth)) (call/cc (lambda (k) (fluid-let ((depth 2)) (k depth)))) depth)
; expect (1 2 0)

(let* ((a (amb 1 2 3)) (b (amb 1 2 3))) (require (= (+ a b) 5)) (list a b))
; expect (2 3)
(amb)
; expect (3 2)
(amb)
; expect Error: amb has no more choices
(let ((n (apply amb '(1 3 4 5)))) (require (even? n)) n)
; expect 4

(define (halve n) (if (odd? n) n (halve (/ n 2))))
(trace halve)
(halve 2)
; expect (halve 2); (halve 1); => 1; => 1; 1
(untrace halve)
(halve 2)
; expect 1
