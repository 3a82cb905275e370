;;; Lexical or dynamic? Run it, change Scope under Switches, and run it again.

(define place 'home)

(define (where) place)

(define (visit place)
  (where))

(visit 'school)
