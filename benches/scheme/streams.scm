;;; Infinite streams, made with delay: a sieve, and numbers with no prime factor above 5.

(define (tail stream) (force (cdr stream)))

(define (nth stream n)
  (if (= n 0) (car stream) (nth (tail stream) (- n 1))))

(define (from n) (cons n (delay (from (+ n 1)))))

(define (keep wanted? stream)
  (if (wanted? (car stream))
      (cons (car stream) (delay (keep wanted? (tail stream))))
      (keep wanted? (tail stream))))

(define (primes-of stream)
  (define (coprime? n) (not (= 0 (remainder n (car stream)))))
  (cons (car stream) (delay (primes-of (keep coprime? (tail stream))))))

(define (scale stream factor)
  (cons (* factor (car stream)) (delay (scale (tail stream) factor))))

(define (union a b)
  (cond ((< (car a) (car b)) (cons (car a) (delay (union (tail a) b))))
        ((> (car a) (car b)) (union b a))
        (else (union (tail a) b))))

(define smooth
  (cons 1 (delay (union (scale smooth 2) (union (scale smooth 3) (scale smooth 5))))))

(display (list (nth (primes-of (from 2)) 900) (nth smooth 10000) (nth (from 0) 300000)))
(newline)
