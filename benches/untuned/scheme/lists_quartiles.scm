;;; The quartiles of long lists of measurements, with the outliers left out.

(define (measurements count seed)
  (map (lambda (n) (modulo (* (+ n seed) (+ n 17) 31) 10007)) (iota count)))

(define (quartiles items)
  (let ((sorted (sort items <)) (count (length items)))
    (map (lambda (k) (list-ref sorted (quotient (* k count) 4))) '(1 2 3))))

(define (usual items)
  (filter (lambda (x) (and (> x 500) (< x 9500))) items))

(display (map (lambda (seed) (cadr (quartiles (usual (measurements 20000 seed))))) (iota 8)))
(newline)
