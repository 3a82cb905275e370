;;; Families of anagrams, found by sorting letters and then words.

(define letters (string->list "aeilnrstop"))

(define (make-word n)
  (list->string
   (map (lambda (place) (list-ref letters (modulo (quotient n place) 10)))
        '(1 10 100 1000 10000))))

(define (vowel? c) (memv c '(#\a #\e #\i #\o)))

(define (sayable? word)
  (<= 1 (length (filter vowel? (string->list word))) 3))

(define (signature word)
  (list->string (sort (string->list word) char<?)))

(define (run-lengths items)
  (let loop ((rest (cdr items)) (current (car items)) (count 1) (result '()))
    (cond ((null? rest) (cons count result))
          ((string=? (car rest) current) (loop (cdr rest) current (+ count 1) result))
          (else (loop (cdr rest) (car rest) 1 (cons count result))))))

(define (family-sizes seed)
  (let ((words (map (lambda (i) (make-word (* (+ i seed) 7919))) (iota 1500))))
    (sort (run-lengths (sort (map signature (filter sayable? words)) string<?)) >)))

(define results (map (lambda (k) (family-sizes (* k 1000))) (iota 40)))

(display (list (apply + (map length results)) (apply max (map car results))))
(newline)
