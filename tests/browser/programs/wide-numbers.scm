;;; Gives built-ins numbers whose low 32 bits are small. The output must be the same on any system.

(define trials
  (list (lambda (n) (vector-ref (vector 1 2 3) n))
        (lambda (n) (do ((v (vector 1 2 3)) (i 0 (+ i 1))) ((= i 200) v) (vector-set! v n 0)))
        (lambda (n) (string-ref "abc" n))
        (lambda (n) (substring "abc" 0 n))
        (lambda (n) (list-tail '(1 2 3) n))
        (lambda (n) (list-ref '(1 2 3) n))
        (lambda (n) (list-head '(1 2 3) n))
        (lambda (n) (vector-copy (vector 1 2 3) n))
        (lambda (n) (bytevector-u8-ref (bytevector 1 2 3) n))
        (lambda (n) (integer->char n))
        (lambda (n) (read-string n (open-input-string "abc")))
        (lambda (n) (list (expt 1 n) (expt -1 n) (arithmetic-shift 5 (- n))))))

(for-each
 (lambda (trial)
   (for-each (lambda (n)
               (write (guard (problem (#t (condition/report-string problem))) (trial n)))
               (newline))
             '(2147483648 4294967296 4294967297 1099511627778)))
 trials)
