;;; Scheme under --scope dynamic --order lazy.

(define (p) (p))
(define (show) x)
(define (use x argument never) (list (show) argument))

;;; An argument is evaluated in the frames of the call that it was written in.

(let ((x 'caller)) (use 'callee (show) (p)))
; expect (callee caller)

(define (sum-to n)
  (let loop ((i 0) (sum 0) (never (p)))
    (if (> i n) sum (loop (+ i 1) (+ sum i) never))))
(sum-to 10)
; expect 55

(define (from n) (cons-stream n (from (+ n 1))))
(stream-head (from (+ 1 1)) 3)
; expect (2 3 4)
