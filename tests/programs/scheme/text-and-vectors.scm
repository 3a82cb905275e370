;;; Characters, strings, vectors and bytevectors.

(list (char->integer #\λ) (integer->char 65) (char-upcase #\é) (char-upcase #\ß) (digit-value #\٤))
; expect (955 #\A #\É #\ß 4)
(list (char<? #\a #\b #\c) (char-ci=? #\Σ #\ς) (char-numeric? #\½) (char->digit #\f 16))
; expect (#t #t #f 15)
(integer->char #xD800)
; expect TypeError

(define word (string-copy "naïve"))
(string-set! word 2 #\我)
(list word (string-length word) (string-ref word 2) (substring word 1 3))
; expect ("na我ve" 5 #\我 "a我")
(string-ref word 5)
; expect IndexError
(substring word 3 2)
; expect IndexError
(list (string-append "a" "" "bc") (string #\a 1 'b) (list->string (reverse (string->list "abc"))))
; expect ("abc" "a1b" "cba")
(list (string<? "apple" "apply" "b") (string-ci=? "Straße" "STRASSE") (string-upcase "straße"))
; expect (#t #t "STRASSE")
(list (string-pad-left "123" 5 #\0) (string-pad-left "123" 2) (string-pad-right "123" 2) (string-trim " a "))
; expect ("00123" "23" "12" "a")
(list (string-search-forward "na" "我banana" 4) (string-search-all "ana" "banana") (string-index "abc" #\c))
; expect (5 (1 3) 2)
(list (string-search-backward "an" "banana" 6) (string-prefix? "ba" "banana") (substring? "x" "banana"))
; expect (5 #t #f)
(list (string-split " a  b ") (string-split "a,,b" #\,) (string-join '("a" "b") "-"))
; expect (("a" "b") ("a" "" "b") "a-b")
(string-map (lambda (a b) (if (char<? a b) a b)) "adc" "bb")
; expect "ab"
(list (symbol->string 'a) (symbol-append 'get- 'x) (eq? (gensym) 'g1) (symbol<? 'a 'b))
; expect ("a" get-x #f #t)
(format #f "~a and ~s, ~4a|~4@a|~b~~" "text" "text" 'l 'r 5)
; expect "text and \"text\", l   |   r|101~"
(format #t "~a~%~a" 1 2)
; expect 1; 2
(format #f "~a")
; expect ValueError

(define v (vector 0 1 2 3 4))
(vector-copy! v 1 v 0 3)
v
; expect #(0 0 1 2 4)
(vector-fill! v 'x 3)
(list (vector->list v 2) (vector-append #(1) #(2)) (vector-map + #(1 2) #(10 20 30)) (vector-grow #(1) 2))
; expect ((1 x x) #(1 2) #(11 22) #(1 #f))
(vector-copy! v 4 #(1 2))
; expect IndexError
(vector-ref v -1)
; expect IndexError
(vector-ref v 1.0)
; expect TypeError
(vector-binary-search #(1 3 5 7) 5 -)
; expect 5
(list (string->utf8 "aλ") (utf8->string #u8(97 206 187) 1) (bytevector-append #u8(1) (make-bytevector 2 7)))
; expect (#u8(97 206 187) "λ" #u8(1 7 7))
(bytevector 256)
; expect TypeError
(utf8->string #u8(255))
; expect ValueError
