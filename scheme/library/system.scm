;;; Environments and clocks.

;; system-global-environment: the global environment, for eval
(define system-global-environment (interaction-environment))

(define user-initial-environment system-global-environment)

(define nearest-repl/environment interaction-environment)

;; (scheme-report-environment [version]): a new environment with only the built-ins
(define (scheme-report-environment #!optional version) (environment))

(define null-environment scheme-report-environment)

;; (->environment package): as scheme-report-environment, since there are no packages
(define (->environment package) (if (environment? package) package (environment)))

;; (environment-lookup environment name): the value of a global variable
(define (environment-lookup environment name) (eval name environment))

;; (environment-assign! environment name value): changes a global variable
(define (environment-assign! environment name value) (eval `(set! ,name ',value) environment))

;; (environment-define environment name value): makes a global variable
(define (environment-define environment name value) (eval `(define ,name ',value) environment))

;; (load-option name): does nothing; what MIT Scheme loads this way is always here
(define (load-option name . rest) unspecific)

;; (with-working-directory-pathname folder thunk): calls thunk, with that as the working folder
(define (with-working-directory-pathname folder thunk)
  (define (swap!)
    (let ((here (pwd)))
      (cd folder)
      (set! folder here)))
  (dynamic-wind swap! thunk swap!))

(define working-directory-pathname pwd)

(define set-working-directory-pathname! cd)

(define directory-pathname directory-namestring)

;; (get-environment-variable name): the value of one of the process's variables, or #f
(define (get-environment-variable name)
  (let ((entry (assoc name (get-environment-variables))))
    (and entry (cdr entry))))

;; (real-time): the milliseconds since the program started, as a float
(define (real-time) (/ (current-jiffy) 1000.0))

(define current-inexact-milliseconds real-time)

;; (real-time-clock): the whole milliseconds since the program started
(define (real-time-clock) (quotient (current-jiffy) 1000))

(define process-time-clock real-time-clock)

(define current-milliseconds real-time-clock)

;; (system-clock): the seconds since the program started
(define (system-clock) (/ (real-time) 1000))

;; (internal-time/ticks->seconds ticks): milliseconds as seconds
(define (internal-time/ticks->seconds ticks) (/ ticks 1000.0))

;; (current-time): the whole seconds since the start of 1970
(define (current-time) (floor->exact (current-second)))

;; (get-universal-time): the whole seconds since the start of 1900
(define (get-universal-time) (+ (current-time) 2208988800))

;; (with-timings thunk f): calls thunk, then (f run-time gc-time real-time) in milliseconds
(define (with-timings thunk report)
  (let* ((start (real-time-clock))
         (result (thunk))
         (elapsed (- (real-time-clock) start)))
    (report elapsed 0 elapsed)
    result))

;; (show-time thunk): calls thunk, and prints how long it took
(define (show-time thunk)
  (with-timings thunk (lambda (run collecting real) (format #t ";real time: ~a ms~%" real))))

(define quit exit)
