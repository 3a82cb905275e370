;;; Libraries, load, include and eval.

(import (scheme base) (scheme write) (prefix (only (scheme base) car cond else map) s:))
(s:cond (#f 0) (s:else (s:map s:car '((1) (2)))))
; expect (1 2)

(define-library (counter)
  (export next! (rename total count) twice)
  (import (scheme base))
  (begin
    (define total 0)
    (define (bump) (set! total (+ total 1)))
    (define (next!) (bump) total)
    (define-syntax twice (syntax-rules () ((_) (begin (bump) (bump)))))))
(import (rename (counter) (next! tick!)))
(define (bump) 'mine)
(tick!)
; expect 1
(twice)
count
; expect 3
total
; expect NameError
(define count 'redefined)
(list count (tick!))
; expect (redefined 4)

(import (except (support shapes square) side))
(area 3)
; expect 9
side
; expect NameError
(import (only (counter) bump))
; expect SyntaxError
(import (no such library))
; expect NameError
(import (support shapes itself))
; expect SyntaxError
(define-library (empty) (export missing))
; expect SyntaxError

;; The first file loads the second, which lies beside it.
(load "support/first")
; expect second loaded; last-value
(list from-first from-second)
; expect (1 2)
(load "support/nowhere")
; expect OSError
(let () (include "support/second.scm") (set! from-second 'local) from-second)
; expect second loaded; local
from-second
; expect 2

(eval '(define made-by-eval 5) user-initial-environment)
made-by-eval
; expect 5
(eval (list + 1 'made-by-eval) (the-environment))
; expect 6
(eval 'made-by-eval (scheme-report-environment 5))
; expect NameError
(eval '(next!) (environment '(counter)))
; expect 5
