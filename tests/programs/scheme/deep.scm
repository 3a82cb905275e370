;;; Deep recursion and deep data need no stack but the machine's own.
;;; Too long to run while collecting at every chance.

(define (sum-to n) (if (= n 0) 0 (+ n (sum-to (- n 1)))))
(sum-to 100000)
; expect 5000050000

(define (nest n) (do ((n n (- n 1)) (datum '() (list datum))) ((= n 0) datum)))
(define deep (nest 300000))
(equal? deep (nest 300000))
; expect #t
(equal? deep (nest 300001))
; expect #f
(define text (write-to-string deep))
(string-length text)
; expect 600002
(equal? deep (read-from-string text))
; expect #t
(eq? deep (eval (list 'quote deep) system-global-environment))
; expect #t
(eval deep system-global-environment)
; expect SyntaxError: the program is nested too deeply
(eval (cons '+ (make-list 200000 1)) system-global-environment)
; expect 200000

;; Two towers of shared pairs, each of which unfolds to 2^100 parts.
(define (tower n) (if (= n 0) '() (let ((below (tower (- n 1)))) (cons below below))))
(equal? (tower 100) (tower 100))
; expect #t

(apply + (map 1+ (fold-right cons '() (iota 100000))))
; expect 5000050000
