;;; parallel-execute interleaves finely enough to lose updates, and serializers prevent that.
;;; Too long to run while collecting at every chance.

(define (outcomes experiment)
  (sort (delete-duplicates (map (lambda (i) (experiment)) (iota 300))) <))

(define (race protect)
  (define x 3)
  (parallel-execute (protect (lambda () (set! x (* x x))))
                    (protect (lambda () (set! x (+ x 2)))))
  x)

(outcomes (lambda () (race identity)))
; expect (5 9 11 15 25)
(outcomes (lambda () (race (make-serializer))))
; expect (11 25)
(outcomes (lambda () (race (lambda (thunk) (lambda () (without-interrupts thunk))))))
; expect (11 25)

;; A lock that spins is interrupted like any other loop.
(define (spin-lock)
  (let ((cell (list #f)))
    (lambda (thunk)
      (lambda ()
        (let wait () (if (test-and-set! cell) (wait)))
        (thunk)
        (set-car! cell #f)))))
(outcomes (lambda () (race (spin-lock))))
; expect (11 25)

(define (pause n) (if (> n 0) (pause (- n 1))))
(define a (make-serializer))
(define b (make-serializer))
(parallel-execute (a (lambda () (pause 50) ((b void)))) (b (lambda () (pause 50) ((a void)))))
; expect Error: deadlock: every process is waiting for another

(define finished 0)
(define finish! ((make-serializer) (lambda () (set! finished (+ finished 1)))))
(parallel-execute finish! (lambda () (parallel-execute finish! finish!)))
finished
; expect 3
(guard (e (#t e)) (parallel-execute (lambda () (pause 1000)) (lambda () (raise 'stopped))))
; expect stopped

;; Threads that are made together race; one that is made alone runs at once.
(define (race-threads protect)
  (define x 3)
  (define threads
    (without-interrupts
     (lambda ()
       (list (create-thread #f (protect (lambda () (set! x (* x x)))))
             (create-thread #f (protect (lambda () (set! x (+ x 2)))))))))
  (assert (equal? (map thread-execution-state threads) '(dead dead)))
  x)
(outcomes (lambda () (race-threads identity)))
; expect (5 9 11 15 25)
(define keep-turn (access disallow-preempt-current-thread (->environment '(runtime thread))))
(define (greedy thunk) (lambda () (keep-turn) (thunk) (allow-preempt-current-thread)))
(outcomes (lambda () (race-threads greedy)))
; expect (11 25)
(thread-execution-state (create-thread #f (lambda () (write-line 'alone))))
; expect alone; dead
