;;; Processes that run by turns, as in SICP section 3.4.
;;;
;;; The machine's timer interrupts the user's code, but never this library's, so everything here
;;; is atomic. A waiting process is a pair: a test of whether it can go on, and its continuation.

; Within parallel-execute, a cell that holds the waiting processes.
(define %processes (make-parameter #f))

(define %is-atomic (make-parameter #f))

(define (%always) #t)

(define (%enqueue! ready? continuation)
  (set-cell-contents! (%processes) (alist-cons ready? continuation (cell-contents (%processes)))))

; A turn lasts for only a few values, so that it can end between reading a variable and setting it.
(define (%start-turn) (%set-timer (random 8)))

(define (%run-another)
  (let* ((waiting (cell-contents (%processes)))
         (ready (filter (lambda (process) ((car process))) waiting)))
    (if (null? ready)
        (error "deadlock: every process is waiting for another"))
    (let ((process (list-ref ready (random (length ready)))))
      (set-cell-contents! (%processes) (delq process waiting))
      (%start-turn)
      (%switch (cdr process)))))

(define (%wait-until ready?)
  (cond ((%processes) (call/cc (lambda (back) (%enqueue! ready? back) (%run-another))))
        ((not (ready?)) (error "deadlock: this process is waiting for itself"))))

; The machine calls this when a turn is over.
(define (%preempt)
  (cond ((not (%processes)) (%stop-timer))
        ((%is-atomic) (%start-turn))
        (else (%wait-until %always))))

(define (%run-together thunks)
  (define unfinished (length thunks))
  (define (spawn thunk)
    (when (call/cc (lambda (start) (%enqueue! %always start) #f))
      (thunk)
      (set! unfinished (- unfinished 1))
      (%run-another)))
  (for-each spawn thunks)
  (%wait-until (lambda () (= unfinished 0))))

;; (parallel-execute thunk ...): runs the thunks interleaved at random, and waits for them all
(define (parallel-execute . thunks)
  (if (%processes)
      (%run-together thunks)
      (parameterize ((%processes (make-cell '())))
        (dynamic-wind void (lambda () (%run-together thunks)) %stop-timer))))

;; (without-interrupts thunk): calls thunk, and lets no other process run meanwhile
(define (without-interrupts thunk)
  (parameterize ((%is-atomic #t)) (thunk)))

;; (test-and-set! cell): in one step, sets the car of cell to #t and gives whether it was true
(define (test-and-set! cell)
  (let ((was-set (true? (car cell))))
    (set-car! cell #t)
    was-set))

;; (make-mutex): a lock, which takes the messages acquire and release
(define (make-mutex)
  (define is-free #t)
  (lambda (message)
    (case message
      ((acquire) (if (not is-free) (%wait-until (lambda () is-free)))
                 (set! is-free #f))
      ((release) (set! is-free #t))
      (else (%expected 'mutex "acquire or release" message)))))

;; (make-serializer): a procedure that wraps procedures so that only one of them runs at a time
(define (make-serializer)
  (let ((mutex (make-mutex)))
    (lambda (procedure)
      (lambda arguments
        (dynamic-wind (lambda () (mutex 'acquire))
                      (lambda () (apply procedure arguments))
                      (lambda () (mutex 'release)))))))
