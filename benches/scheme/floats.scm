;;; The Mandelbrot set, and an integral by the midpoint rule.

(define (escape-time cx cy)
  (let loop ((x 0.0) (y 0.0) (turn 0))
    (if (or (= turn 60) (> (+ (* x x) (* y y)) 4.0))
        turn
        (loop (+ (- (* x x) (* y y)) cx) (+ (* 2.0 x y) cy) (+ turn 1)))))

(define (sum-below count term)
  (do ((i 0 (+ i 1)) (total 0 (+ total (term i))))
      ((= i count) total)))

(define (integrate f strips)
  (let ((width (/ 1.0 strips)))
    (sum-below strips (lambda (strip) (* width (f (* width (+ strip 0.5))))))))

(display (sum-below 200 (lambda (row)
                          (sum-below 200 (lambda (column)
                                           (escape-time (- (/ column 70.0) 2) (- (/ row 100.0) 1)))))))
(newline)
(display (inexact->exact (round (* 1e6 (integrate (lambda (x) (* (sqrt (- 1 (* x x))) (cos x))) 200000)))))
(newline)
