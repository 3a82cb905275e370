;;; Two lists share a tail, so a change shows in both.

(define tail (list 'b 'c))
(define left (cons 'a tail))
(define right (cons 'z tail))

(set-car! tail 'x)

left
right
