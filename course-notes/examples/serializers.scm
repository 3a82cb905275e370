;;; Races, and how a serializer prevents them.
;;; Too long to run while collecting at every chance.
;;;
;;; parallel-execute takes turns at random, so one run proves little. Here we run each experiment
;;; often enough to see everything that it can do.

(define (outcomes experiment)
  (sort (delete-duplicates (list-tabulate 300 (lambda (run) (experiment)))) <))

;; A box office has 10 seats. One clerk sells 2 while another sells 3.
;; PROTECT may wrap the procedure that they share.
(define (two-clerks protect)
  (define seats 10)
  (define sell!
    (protect (lambda (wanted)
               (let ((free seats))
                 (set! seats (- free wanted))))))
  (parallel-execute (lambda () (sell! 2))
                    (lambda () (sell! 3)))
  seats)

;; If both look before either writes, one sale is lost.
(outcomes (lambda () (two-clerks identity)))
; expect (5 7 8)

;; A serializer keeps the second clerk out until the first is done.
(outcomes (lambda () (two-clerks (make-serializer))))
; expect (5)

;; Protecting each step is not enough: the other clerk can still come between the steps.
(define (two-careful-clerks)
  (define seats 10)
  (define protect (make-serializer))
  (define look (protect (lambda () seats)))
  (define write-down! (protect (lambda (number) (set! seats number))))
  (parallel-execute (lambda () (write-down! (- (look) 2)))
                    (lambda () (write-down! (- (look) 3))))
  seats)

(outcomes two-careful-clerks)
; expect (5 7 8)

;;; Two locks bring a new danger. Each of two writers needs both the pen and the paper.

(define (writer one another)
  (one (lambda () ((another (lambda () 'written))))))

;; How many writers finish, if the second picks the two things up in the order that ARRANGE gives.
(define (two-writers arrange)
  (let ((things (list (make-serializer) (make-serializer))))
    (guard (deadlock (#t 0))
      (parallel-execute (apply writer things) (apply writer (arrange things)))
      2)))

;; Sometimes each holds one thing, and waits for the other.
(outcomes (lambda () (two-writers reverse)))
; expect (0 2)

;; The cure is for everyone to take locks in the same order.
(outcomes (lambda () (two-writers identity)))
; expect (2)
