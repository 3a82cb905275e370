(define from-second 2)
(display "second loaded")
(newline)
