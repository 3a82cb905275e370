;;; A simulator of digital circuits, driven by events.
;;;
;;; A wire tells its listeners when it changes. A gate listens to its inputs, and sets its output
;;; one tick later. Every other part is built from the one gate, nand.

(define now 0)

;; What is to happen at the next tick, newest first.
(define pending '())

(define (next-tick! action) (set! pending (cons action pending)))

;; Lets time pass until nothing more changes.
(define (settle!)
  (unless (null? pending)
    (let ((due (reverse pending)))
      (set! pending '())
      (set! now (+ now 1))
      (for-each (lambda (action) (action)) due)
      (settle!))))

(define-record-type wire
  (wire-with level listeners)
  wire?
  (level level set-level!)
  (listeners listeners set-listeners!))

(define (new-wire) (wire-with 0 '()))

(define (listen! wire listener) (set-listeners! wire (cons listener (listeners wire))))

(define (drive! wire new-level)
  (unless (= new-level (level wire))
    (set-level! wire new-level)
    (for-each (lambda (listener) (listener)) (listeners wire))))

(define (nand! a b output)
  (define (react)
    (let ((result (- 1 (* (level a) (level b)))))
      (next-tick! (lambda () (drive! output result)))))
  (listen! a react)
  (listen! b react)
  (react)
  output)

;;; Each part gives its output wire, so that circuits nest as expressions do.

(define (nand a b) (nand! a b (new-wire)))
(define (invert a) (nand a a))
(define (both a b) (invert (nand a b)))
(define (either a b) (nand (invert a) (invert b)))
(define (differ a b) (both (either a b) (nand a b)))

;; A number is a list of wires, the lowest bit first.
(define (adder as bs carry)
  (if (null? as)
      (list carry)
      (let ((half (differ (car as) (car bs))))
        (cons (differ half carry)
              (adder (cdr as) (cdr bs) (either (both (car as) (car bs)) (both half carry)))))))

(define (drive-number! wires n)
  (unless (null? wires)
    (drive! (car wires) (remainder n 2))
    (drive-number! (cdr wires) (quotient n 2))))

(define (read-number wires)
  (fold-right (lambda (wire higher) (+ (level wire) (* 2 higher))) 0 wires))

(define xs (list (new-wire) (new-wire) (new-wire)))
(define ys (list (new-wire) (new-wire) (new-wire)))
(define total (adder xs ys (new-wire)))
(settle!)

(define (add x y)
  (set! now 0)
  (drive-number! xs x)
  (drive-number! ys y)
  (settle!)
  (list (read-number total) 'after now 'ticks))

(add 7 0)
; expect (7 after 8 ticks)

;; One more makes a carry, which has to ripple through every bit.
(add 7 1)
; expect (8 after 12 ticks)

;; A signal and its opposite are never both on, except while the inverter is catching up.
(define switch (new-wire))
(define glitch (both switch (invert switch)))
(settle!)
(listen! glitch (lambda () (display (list 'tick now 'level (level glitch))) (newline)))

(begin (set! now 0) (drive! switch 1) (settle!))
; expect (tick 2 level 1); (tick 3 level 0)

;; Two gates that feed each other remember which button was pressed last.
(define on (new-wire))
(define off (new-wire))
(define lamp (new-wire))
(nand! (invert on) (nand (invert off) lamp) lamp)

(define (press! button)
  (for-each (lambda (new-level) (drive! button new-level) (settle!)) '(1 0))
  (level lamp))

(press! on)
; expect 1
(press! on)
; expect 1
(press! off)
; expect 0
