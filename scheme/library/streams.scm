;;; Streams: pairs whose cdr is a promise of the rest.

;; the-empty-stream: the stream with no items, which is the empty list
(define the-empty-stream '())

(define stream-nil the-empty-stream)

(define empty-stream the-empty-stream)

(define stream-null? null?)

(define empty-stream? null?)

(define stream-empty? null?)

(define stream-first stream-car)

(define stream-rest stream-cdr)

;; (stream? x): whether x is a stream, even an empty one
(define (stream? x) (or (null? x) (stream-pair? x)))

;; (stream x ...): a stream of each x
(define (stream . items) (list->stream items))

;; (list->stream list): a stream of its items
(define (list->stream items)
  (if (null? items) '() (cons-stream (car items) (list->stream (cdr items)))))

;; (stream->list stream [count]): a list of its items, or of no more than count
(define (stream->list items #!optional count)
  (let loop ((rest items) (left (if (default-object? count) -1 count)) (taken '()))
    (cond ((or (null? rest) (= left 0)) (reverse taken))
          ((= left 1) (reverse (cons (stream-car rest) taken)))
          (else (loop (stream-cdr rest) (- left 1) (cons (stream-car rest) taken))))))

;; (stream-head stream k): a list of the first k items
(define (stream-head items k)
  (let loop ((rest items) (left k) (taken '()))
    (cond ((<= left 0) (reverse taken))
          ((stream-pair? rest) (loop (stream-cdr rest) (- left 1) (cons (stream-car rest) taken)))
          (else (%expected 'stream-head (string "a stream of at least " k) items)))))

;; (stream-tail stream k): what is left after k items
(define (stream-tail items k)
  (if (> k 0) (stream-tail (stream-cdr items) (- k 1)) items))

;; (stream-ref stream k): item k, counting from 0
(define (stream-ref items k) (stream-car (stream-tail items k)))

;; (stream-length stream): how many items a finite stream has
(define (stream-length items) (length (stream->list items)))

;; (stream-last-pair stream): the last pair of a finite stream
(define (stream-last-pair items)
  (if (null? (stream-cdr items)) items (stream-last-pair (stream-cdr items))))

;; (stream-map f stream ...): the stream of the results of f on the items
(define (stream-map f items . more)
  (define (map-one items)
    (if (null? items) '() (cons-stream (f (stream-car items)) (map-one (stream-cdr items)))))
  (define (map-all streams)
    (if (memq '() streams)
        '()
        (cons-stream (apply f (map stream-car streams)) (map-all (map stream-cdr streams)))))
  (if (null? more) (map-one items) (map-all (cons items more))))

;; (stream-for-each f stream ...): calls f on the items, in order
(define (stream-for-each f items . more)
  (unless (or (null? items) (memq '() more))
    (apply f (stream-car items) (map stream-car more))
    (apply stream-for-each f (stream-cdr items) (map stream-cdr more))))

;; (stream-filter test stream): the stream of the items that pass
(define (stream-filter test items)
  (cond ((null? items) '())
        ((test (stream-car items))
         (cons-stream (stream-car items) (stream-filter test (stream-cdr items))))
        (else (stream-filter test (stream-cdr items)))))

; The items of ITEMS, and then those of each of a stream of streams, which is put off until then.
(define (%stream-flatten items more)
  (if (null? items)
      (let ((streams (force more)))
        (if (null? streams) '() (%stream-flatten (stream-car streams) (cdr streams))))
      (cons-stream (stream-car items) (%stream-flatten (stream-cdr items) more))))

;; (stream-append stream ...): the items of each in turn
(define (stream-append . streams) (%stream-flatten '() (list->stream streams)))

;; (stream-append-map f stream ...): the items of each stream that f gives, in turn
(define (stream-append-map f items . more) (%stream-flatten '() (apply stream-map f items more)))

;; (stream-reduce f if-empty stream): combines the items of a finite stream from the left
(define (stream-reduce f if-empty items) (reduce-left f if-empty (stream->list items)))

(define stream-accumulate stream-reduce)

;; (stream-last stream): the last item of a finite stream
(define (stream-last items) (stream-car (stream-last-pair items)))
