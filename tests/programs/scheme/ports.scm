;;; String, bytevector and file ports.

(define in (open-input-string "(a b) 12\nsecond\r\nλast"))
(list (read in) (read in) (read-line in) (read-line in) (peek-char in) (read-string 9 in) (read-char in))
; expect ((a b) 12 "" "second" #\λ "λast" #!eof)
(close-port in)
(read in)
; expect ValueError: read: the port is closed
(call-with-output-string (lambda (out) (write "a" out) (write-string "hello" out 1 3) (write-char #\! out)))
; expect "\"a\"el!"
(with-output-to-string (lambda () (fresh-line) (display 1) (fresh-line) (fresh-line) (write-line 'b)))
; expect "1\nb\n"
(guard (e (#t (display "back on the terminal"))) (with-output-to-string (lambda () (raise 1))))
; expect back on the terminal
(with-input-from-string "1 2" (lambda () (+ (read) (read))))
; expect 3
(display 1 (open-input-string ""))
; expect TypeError

(define bytes (open-input-bytevector #u8(1 2 3 4)))
(define buffer (make-bytevector 3 0))
(list (peek-u8 bytes) (read-bytevector 2 bytes) (read-bytevector! buffer bytes 1) buffer (read-u8 bytes))
; expect (1 #u8(1 2) 2 #u8(0 3 4) #!eof)
(read-char bytes)
; expect TypeError

(with-output-to-file "notes.txt" (lambda () (write '(saved "λ")) (newline)))
(call-with-port (open-output-file "notes.txt" #t) (lambda (out) (display "more" out)))
(call-with-input-file "notes.txt" (lambda (in) (list (read in) (read in) (eof-object? (read in)))))
; expect ((saved "λ") more #t)
(call-with-port (open-binary-output-file "raw") (lambda (out) (write-bytevector #u8(0 255) out)))
(read-bytevector 10 (open-binary-input-file "raw"))
; expect #u8(0 255)
(delete-file "notes.txt")
(file-exists? "notes.txt")
; expect #f

;; What is written to a file is saved even if the port is never closed.
(display "unclosed" (open-output-file "left-open"))
(read-line (open-input-file "left-open"))
; expect "unclosed"

;; The working folder applies to ports and to load alike, and is put back.
(define (has-clock?) (file-exists? "clock.scm"))
(list (with-working-directory-pathname "support" has-clock?) (has-clock?))
; expect (#t #f)
(begin (cd "support") (load "tally") (cd "..") (list (tick!) (has-clock?)))
; expect (1 #f)
(with-working-directory-pathname (directory-namestring (current-load-pathname))
  (lambda () (file-exists? "ports.scm")))
; expect #t
(map directory-namestring '("a/b/c.scm" "c.scm"))
; expect ("a/b/" "")
(cd "nowhere")
; expect OSError
