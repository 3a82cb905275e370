;;; Reads numbers that you type, and adds them up.

(define (add-up total)
  (display "A number, or done: ")
  (let ((answer (read)))
    (if (number? answer)
        (add-up (+ total answer))
        total)))

(display (add-up 0))
(newline)
