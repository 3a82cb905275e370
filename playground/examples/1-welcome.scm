;;; Welcome to Scheme. Press Run, or Watch to go a step at a time.

(define (factorial n)
  (if (= n 0)
      1
      (* n (factorial (- n 1)))))

(display (factorial 4))
(newline)
