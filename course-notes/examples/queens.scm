;;; The eight queens puzzle: place a queen in every row so that none attacks another.
;;; Too long to run while collecting at every chance.
;;;
;;; A board is the list of its queens' columns, the newest row first.

(define (attacked? column board)
  (let look ((rest board) (distance 1))
    (and (pair? rest)
         (or (= (car rest) column)
             (= (abs (- (car rest) column)) distance)
             (look (cdr rest) (+ distance 1))))))

;; Every way to add one more row to a board.
(define (extensions board size)
  (map (lambda (column) (cons column board))
       (remove (lambda (column) (attacked? column board)) (iota size 1))))

(define (queens size)
  (let fill ((rows 0) (boards '(())))
    (if (= rows size)
        boards
        (fill (+ rows 1) (append-map (lambda (board) (extensions board size)) boards)))))

(define (draw board)
  (for-each (lambda (queen)
              (for-each (lambda (column) (display (if (= column queen) "Q" ".")))
                        (iota (length board) 1))
              (newline))
            board))

(draw (car (queens 4)))
; expect ..Q.; Q...; ...Q; .Q..

(queens 3)
; expect ()

(format #t "~a solutions for eight queens~%" (length (queens 8)))
; expect 92 solutions for eight queens
