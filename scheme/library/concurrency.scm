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
  (let ((result (parameterize ((%is-atomic #t)) (thunk))))
    (%run-new-threads)
    result))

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
        (with-thread-mutex-locked mutex (lambda () (apply procedure arguments)))))))

;;; MIT Scheme's threads, as far as the programs need them that define parallel-execute themselves.
;;; A thread is a cell that holds its thunk until it starts, and then its state.

(define %new-threads '())

; Threads that were made within one without-interrupts start together, when it ends.
(define (%run-new-threads)
  (define (starter thread)
    (lambda ()
      (let ((thunk (cell-contents thread)))
        (set-cell-contents! thread 'running)
        (thunk)
        (set-cell-contents! thread 'dead))))
  (unless (or (%is-atomic) (null? %new-threads))
    (let ((threads %new-threads))
      (set! %new-threads '())
      (apply parallel-execute (map starter threads)))))

;; (create-thread #f thunk): a thread, which runs to its end once interrupts are allowed
(define (create-thread root thunk . name)
  (let ((thread (make-cell thunk)))
    (set! %new-threads (cons thread %new-threads))
    (%run-new-threads)
    thread))

;; (detach-thread thread): does nothing, since no thread has to be joined
(define (detach-thread thread) unspecific)

;; (thread-execution-state thread): running or dead
(define (thread-execution-state thread)
  (if (eq? (cell-contents thread) 'dead) 'dead 'running))

;; (signal-thread-event thread thunk): does nothing to a dead thread, and refuses any other
(define (signal-thread-event thread event)
  (unless (eq? (thread-execution-state thread) 'dead)
    (error "a running thread cannot be signalled")))

;; (disallow-preempt-current-thread): keeps the turn until this process waits or allows preemption
(define (disallow-preempt-current-thread) (%stop-timer))

;; (allow-preempt-current-thread): lets the other processes have their turns again
(define (allow-preempt-current-thread) (if (%processes) (%start-turn)))

(define make-thread-mutex make-mutex)

;; (with-thread-mutex-locked mutex thunk): calls thunk, holding the lock meanwhile
(define (with-thread-mutex-locked mutex thunk)
  (dynamic-wind (lambda () (mutex 'acquire)) thunk (lambda () (mutex 'release))))
