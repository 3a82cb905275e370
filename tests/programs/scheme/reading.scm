;;; What the reader accepts, and how the printer gives it back.

'(a . (b . (c)))
; expect (a b c)
'(1 2 . 3)
; expect (1 2 . 3)
'[square [brackets] (mix)]
; expect (square (brackets) (mix))
()
; expect ()
''x
; expect (quote x)
'(a'b `c ,d ,@e)
; expect (a (quote b) (quasiquote c) (unquote d) (unquote-splicing e))
(list #t #true #f #false #T)
; expect (#t #t #f #f #t)
(list #\a #\( #\space #\NEWLINE #\x3bb #\' #\x0)
; expect (#\a #\( #\space #\newline #\λ #\' #\null)
"tab\there \"quoted\" \\ \x3bb;"
; expect "tab\there \"quoted\" \\ λ"
"one \
   line"
; expect "one line"
'(1 #| a #| nested |# comment |# 2 #;(hidden datum) 3)
; expect (1 2 3)
'#(1 #(2) "three" #u8(4 5))
; expect #(1 #(2) "three" #u8(4 5))
'(+ - ... 1+ -1+ a.b ->x 变量)
; expect (+ - ... 1+ -1+ a.b ->x 变量)
(map string->symbol '("two words" "" "12" "+i" "a|b" "Upper"))
; expect (|two words| || |12| |+i| |a\|b| Upper)
(display '("text" #\c |two words|))
; expect (text c two words)
(eq? 'abc 'ABC)
; expect #f
#!fold-case
(list 'ABC '|ABC|)
; expect (abc ABC)
#!no-fold-case
'ABC
; expect ABC

;; Labels.
(define ring (list 7))
(set-cdr! ring ring)
ring
; expect #0=(7 . #0#)
(display ring)
; expect #0=(7 . #0#)
(equal? ring '#0=(7 7 . #0#))
; expect #t
(equal? ring '#0=(7 8 . #0#))
; expect #f
(length ring)
; expect TypeError: length: expected a list, but got #0=(7 . #0#)
'(a . #1=(b #(#1#)))
; expect (a . #0=(b #(#0#)))
(define twice (let ((part (list 1))) (list part part)))
twice
; expect ((1) (1))
(write-shared twice)
; expect (#0=(1) #0#)

;; Values with no written form.
(list car map (lambda (x) x) (let loop () loop) (delay 1) (eof-object) (if #f #f))
; expect (#[compiled-procedure car] #[compiled-procedure map] #[compound-procedure] #[compound-procedure loop] #[promise] #!eof #!unspecific)

(define (unreadable? text) (guard (e (#t (read-error? e))) (read-from-string text) #f))
(map unreadable? '("(a" ")" "(. a)" "(a . b c)" "#\\nope" "\"\\q\"" "#u8(256)" "#1#" "'" "(]" "|a"))
; expect (#t #t #t #t #t #t #t #t #t #t #t)
