;;; Ports that last as long as a call.

(define write-simple write)

(define flush-output flush-output-port)

(define pretty-print pp)

;; (call-with-port port f): calls f with the port, and closes it when f returns
(define (call-with-port port f)
  (let ((result (f port)))
    (close-port port)
    result))

;; (call-with-input-file path f): calls f with a port that reads the file
(define (call-with-input-file path f) (call-with-port (open-input-file path) f))

;; (call-with-output-file path f): calls f with a port that writes the file
(define (call-with-output-file path f) (call-with-port (open-output-file path) f))

(define (%with-port parameter thunk)
  (lambda (port) (parameterize ((parameter port)) (thunk))))

;; (with-input-from-file path thunk): calls thunk, with the file as the current input
(define (with-input-from-file path thunk)
  (call-with-input-file path (%with-port current-input-port thunk)))

;; (with-output-to-file path thunk): calls thunk, with the file as the current output
(define (with-output-to-file path thunk)
  (call-with-output-file path (%with-port current-output-port thunk)))

;; (call-with-input-string string f): calls f with a port that reads the string
(define (call-with-input-string text f) (f (open-input-string text)))

;; (call-with-output-string f): what f writes to the port that it is given
(define (call-with-output-string f)
  (let ((port (open-output-string)))
    (f port)
    (get-output-string port)))

;; (with-input-from-string string thunk): calls thunk, with the string as the current input
(define (with-input-from-string text thunk)
  (call-with-input-string text (%with-port current-input-port thunk)))

;; (with-output-to-string [thunk]): what thunk prints
(define (with-output-to-string #!optional thunk)
  (call-with-output-string
   (%with-port current-output-port (if (default-object? thunk) void thunk))))

;; (write-to-string x): what write would print
(define (write-to-string x) (format #f "~s" x))

;; (read-from-string string): the first datum in it
(define (read-from-string text) (read (open-input-string text)))

;; (displayln x [port]): as display, and then ends the line
(define (displayln x . port)
  (apply display x port)
  (apply newline port))

;; (print x ...): displays each x, with spaces between, and ends the line
(define (print . items) (displayln (string-join (map string items))))
