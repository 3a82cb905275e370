(define (power b n)
  (if (= n 0)
      1
      (* b (power b (- n 1)))))

(define (power-onto result b n)
  (if (= n 0)
      result
      (power-onto (* result b) b (- n 1))))

(power 2 3)
(power-onto 1 2 3)
