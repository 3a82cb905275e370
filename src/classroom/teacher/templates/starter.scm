;; Twice n.
(define (double n)
  'your-code-here)

;; The product of the numbers from 1 to n. Use recursion, and neither set! nor do.
(define (factorial n)
  'your-code-here)
