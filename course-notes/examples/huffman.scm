;;; Huffman codes: the commoner a letter, the fewer bits it gets.
;;;
;;; A tree is a letter, or a pair of trees. A letter's code is the way down to it: 0 for each car
;;; and 1 for each cdr. No letter lies on the way to another, so codes need nothing between them.

;; A heap is a list of (weight . tree), lightest first.
(define (insert entry heap)
  (if (or (null? heap) (< (car entry) (caar heap)))
      (cons entry heap)
      (cons (car heap) (insert entry (cdr heap)))))

(define (weigh letters)
  (fold (lambda (letter heap)
          (insert (cons (count (lambda (other) (char=? other letter)) letters) letter) heap))
        '()
        (delete-duplicates letters)))

(weigh (string->list "banana"))
; expect ((1 . #\b) (2 . #\n) (3 . #\a))

;; Joining two trees makes all their codes a bit longer, so we always join the lightest two.
(define (grow heap)
  (if (null? (cdr heap))
      (cdar heap)
      (let ((a (first heap))
            (b (second heap)))
        (grow (insert (cons (+ (car a) (car b)) (cons (cdr a) (cdr b))) (cddr heap))))))

(define (tree-for text) (grow (weigh (string->list text))))

;; Each letter of the tree with its code, which starts with PATH.
(define (codes tree path)
  (if (pair? tree)
      (append (codes (car tree) (string-append path "0"))
              (codes (cdr tree) (string-append path "1")))
      (list (cons tree path))))

(codes (tree-for "banana") "")
; expect ((#\a . "0") (#\b . "10") (#\n . "11"))

(define (encode text tree)
  (let ((table (codes tree "")))
    (define (code-of letter)
      (cdr (or (assv letter table) (error "the tree has no code for" letter))))
    (apply string-append (map code-of (string->list text)))))

(define (decode bits tree)
  (let walk ((here tree) (bits (string->list bits)) (letters '()))
    (cond ((char? here) (walk tree bits (cons here letters)))
          ((null? bits) (list->string (reverse letters)))
          ((char=? (car bits) #\0) (walk (car here) (cdr bits) letters))
          (else (walk (cdr here) (cdr bits) letters)))))

(encode "banana" (tree-for "banana"))
; expect "100110110"
(decode "11010" (tree-for "banana"))
; expect "nab"
(encode "bandana" (tree-for "banana"))
; expect Error: the tree has no code for #\d

;; Codes of one length would need four bits for each of these eleven different characters.
(define text "she sells sea shells by the sea shore")
(define tree (tree-for text))

(list (* 4 (string-length text)) (string-length (encode text tree)))
; expect (148 114)
(decode (encode text tree) tree)
; expect "she sells sea shells by the sea shore"
