;;; Strings, symbols and association lists: counting words, and a cipher.

(define syllables (vector "ka" "lo" "mi" "nu" "pe" "ra" "si" "to" "vu" "ze" "an" "el"))

(define (make-words count seed)
  (define (syllable n) (vector-ref syllables (modulo n 12)))
  (if (= count 0)
      '()
      (cons (string-append (syllable seed) (syllable (quotient seed 12)))
            (make-words (- count 1) (modulo (* seed 48271) 2147483647)))))

(define (shift word by)
  (define (shift-letter letter)
    (integer->char (+ 97 (modulo (+ (- (char->integer letter) 97) by) 26))))
  (list->string (map shift-letter (string->list word))))

(define (palindrome? word)
  (let loop ((i 0) (j (- (string-length word) 1)))
    (or (>= i j)
        (and (char=? (string-ref word i) (string-ref word j))
             (loop (+ i 1) (- j 1))))))

(define counts '())
(define (count! word)
  (let* ((key (string->symbol word))
         (entry (assq key counts)))
    (if entry
        (set-cdr! entry (+ (cdr entry) 1))
        (set! counts (cons (cons key 1) counts)))))

(define words (make-words 60000 7))
(for-each (lambda (word) (count! (shift word 3))) words)
(display (list (length counts)
               (car counts)
               (length (filter palindrome? words))
               (string-length (apply string-append (map (lambda (entry) (number->string (cdr entry))) counts)))))
(newline)
