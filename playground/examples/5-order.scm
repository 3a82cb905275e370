;;; This fails, unless you set Order to lazy under Switches.

(define (choose test yes no)
  (if test yes no))

(define (share cake people)
  (choose (= people 0) 'nobody (/ cake people)))

(share 12 4)
(share 12 0)
