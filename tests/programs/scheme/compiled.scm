;;; Cases in which compiled code could easily differ from the evaluator.

;; A continuation that is entered again finds the operands that it left, and the latest variables.
(define (again)
  (let ((k #f) (entries 0) (seen '()))
    (let ((sum (+ entries 100 (call/cc (lambda (here) (set! k here) 1)))))
      (set! entries (+ entries 1))
      (set! seen (cons sum seen))
      (if (< entries 3) (k (* entries 10)) seen))))
(again)
; expect (120 110 101)

;; An assigned variable is one place, however often its continuation is entered.
(define resume #f)
(define (mark) (call/cc (lambda (here) (set! resume here))))
(define (count-entries)
  (let ((count 0))
    (mark)
    (set! count (+ count 1))
    (if (< count 5) (resume #f) count)))
(count-entries)
; expect 5

;; A loop that became a jump can be entered again at an earlier turn.
(define (twice-round)
  (let* ((results '())
         (items (let loop ((n 0) (items '()))
                  (cond ((= n 3) items)
                        (else (if (= n 1) (mark)) (loop (+ n 1) (cons n items)))))))
    (set! results (cons items results))
    (if (null? (cdr results)) (resume #f) results)))
(twice-round)
; expect ((2 1 0) (2 1 0))

;; Each turn of a loop has variables of its own.
(define (getters)
  (do ((n 0 (+ n 1)) (made '() (cons (lambda () n) made))) ((= n 3) made)))
(map (lambda (get) (get)) (getters))
; expect (2 1 0)

;; The variables of a loop change together.
(let swap ((a 1) (b 2) (turns 3)) (if (= turns 0) (list a b) (swap b a (- turns 1))))
; expect (2 1)

;; A loop's name may be used as a value, or be called from where it is not a tail call.
(let loop ((n 3)) (if (= n 0) 0 (+ 1 (apply loop (list (- n 1))))))
; expect 3

;; Integers grow past a word inside a loop.
(let grow ((x 1) (turns 70)) (if (= turns 0) x (grow (* x 2) (- turns 1))))
; expect 1180591620717411303424

;; An error in an inlined built-in can be handled, and the loop goes on.
(define (heads items)
  (let loop ((items items) (found '()))
    (if (null? items)
        (reverse found)
        (loop (cdr items) (cons (guard (error (#t 'none)) (car (car items))) found)))))
(heads '((1) 2 (3)))
; expect (1 none 3)

;; A built-in may be redefined in the middle of a loop that has inlined it.
(define original-car car)
(define (firsts pair)
  (do ((turn 0 (+ turn 1)) (seen '() (cons (car pair) seen))) ((= turn 4) (reverse seen))
    (if (= turn 2) (eval '(set! car cdr) (interaction-environment)))))
(firsts '(a . b))
; expect (a a b b)
(set! car original-car)

;; A built-in that is redefined as a procedure is still called as a tail call.
(define (down n) (if (= n 0) 'done (abs n)))
(down -1)
; expect 1
(define (abs n) (down (- n 1)))
(down 3000)
; expect done

;; An error's trace leaves out a call that had nothing left to do when a continuation was made.
(define (fail-within) (+ 1 (call/cc (lambda (k) (car '())))))
(define (pass-on) (call/cc (lambda (k) (fail-within))))
(list (pass-on))
; expect TypeError

;; The fast paths for short lists end where the lists get longer, or stop being lists.
(define (list-facts n)
  (let ((items (iota n)) (alist (map cons (iota n) (iota n 1))))
    (list (length items) (list? items) (car (reverse items)) (list-ref items (- n 1))
          (list-tail items n) (memv (- n 1) items) (member n items) (assv (- n 1) alist)
          (length (append items items)) (length (append! (iota n) items)))))
(append (list-facts 1) (list-facts 15))
; expect (1 #t 0 0 () (0) #f (0 . 1) 2 2 15 #t 14 14 () (14) #f (14 . 15) 30 30)
(append (list-facts 16) (list-facts 17))
; expect (16 #t 15 15 () (15) #f (15 . 16) 32 32 17 #t 16 16 () (16) #f (16 . 17) 34 34)
(list (list? '(1 . 2)) (append '() 1) (append! '() 1) (append '(1) 2) (member 1 '(1.0 1)))
; expect (#f 1 1 (1 . 2) (1))
(assq 'a '(b (a . 1)))
; expect TypeError
(map + '(1 2) '(1 . 2))
; expect TypeError
(list (string<? "ab" "abc") (string>? "é" "z") (string=? "" "a") (char<? #\a #\B) (<= 1 1 0.5))
; expect (#t #t #f #f #f)
