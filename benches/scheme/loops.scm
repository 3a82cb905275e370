;;; Loops made of tail calls, and a sieve in a vector.

(define (collatz-length n)
  (let loop ((n n) (steps 1))
    (cond ((= n 1) steps)
          ((even? n) (loop (quotient n 2) (+ steps 1)))
          (else (loop (+ (* 3 n) 1) (+ steps 1))))))

(define (longest-collatz limit)
  (do ((n 1 (+ n 1))
       (longest 0 (max longest (collatz-length n))))
      ((= n limit) longest)))

(define (count-primes limit)
  (define prime? (make-vector limit #t))
  (define (cross-out! multiple step)
    (when (< multiple limit)
      (vector-set! prime? multiple #f)
      (cross-out! (+ multiple step) step)))
  (let loop ((n 2) (found 0))
    (cond ((= n limit) found)
          ((vector-ref prime? n)
           (cross-out! (* n n) n)
           (loop (+ n 1) (+ found 1)))
          (else (loop (+ n 1) found)))))

(display (list (longest-collatz 15000) (count-primes 300000)))
(newline)
