;;; Strings.

;; (string-map f string ...): a string of the results of f on the characters
(define (string-map f text . more) (list->string (apply map f (map string->list (cons text more)))))

;; (string-for-each f string ...): calls f on the characters, in order
(define (string-for-each f text . more) (apply for-each f (map string->list (cons text more))))

;; (string-null? string): whether it is empty
(define (string-null? text) (= (string-length text) 0))

;; (string-head string end): the characters before end
(define (string-head text end) (substring text 0 end))

;; (string-tail string start): the characters from start on
(define (string-tail text start) (substring text start))

(define (%char-test wanted)
  (if (char? wanted) (lambda (char) (char=? char wanted)) wanted))

;; (string-index string char): the first position of a character, or of one passing a test, or #f
(define (string-index text wanted) (list-index (%char-test wanted) (string->list text)))

(define string-find-next-char string-index)

;; (string-rindex string char): the last such position, or #f
(define (string-rindex text wanted)
  (let ((from-end (string-index (string-reverse text) wanted)))
    (and from-end (- (string-length text) from-end 1))))

;; (string-count string char): how many characters are char, or pass a test
(define (string-count text wanted) (count (%char-test wanted) (string->list text)))

;; (substring? part string): whether part occurs in string
(define (substring? part text) (number? (string-search-forward part text 0)))

;; (string-contains string part): where part starts, or #f
(define (string-contains text part) (string-search-forward part text 0))

;; (string-join strings [separator]): joins a list of strings, with a space or separator between
(define (string-join texts #!optional separator)
  (let ((separator (if (default-object? separator) " " separator)))
    (if (null? texts)
        (string)
        (apply string-append (cdr (append-map (lambda (text) (list separator text)) texts))))))

;; (burst-string string separator runs?): the pieces between; with runs?, none is empty
(define (burst-string text separator runs?)
  (let ((pieces (string-split text separator)))
    (if runs? (remove string-null? pieces) pieces)))

;; (char->string char): a string of one character
(define (char->string char) (make-string 1 char))

(define char->ascii char->integer)

(define ascii->char integer->char)

(define reverse-string string-reverse)

;; (string-concatenate strings): appends a list of strings
(define (string-concatenate texts) (apply string-append texts))

;; (string-any test string): the first true result of the test on a character, or #f
(define (string-any test text) (any test (string->list text)))

;; (string-every test string): whether every character passes the test
(define (string-every test text) (every test (string->list text)))

;; (char-ascii? char): whether it is one of ASCII's
(define (char-ascii? char) (< (char->integer char) 128))
