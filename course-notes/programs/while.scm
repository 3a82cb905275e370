(load "../examples/metacircular.scm")

(define-form! 'while
  (lambda (environment test . body)
    (let loop ()
      (when (m-eval test environment)
        (eval-body body environment)
        (loop)))))

(run '(let ((n 3))
        (while (> n 0)
          (display n)
          (newline)
          (set! n (- n 1)))))
