;; Procedures that the other scripts share.

;; Nicks are compared without case.
(define (office:key nick) (string-downcase nick))

(define (office:count number noun)
  (format #f "~a ~a~a" number noun (if (= number 1) "" "s")))

(define (office:span seconds)
  (cond ((< seconds 120) (office:count seconds "second"))
        ((< seconds 7200) (office:count (quotient seconds 60) "minute"))
        ((< seconds 172800) (office:count (quotient seconds 3600) "hour"))
        (else (office:count (quotient seconds 86400) "day"))))

(define (office:ago time)
  (string-append (office:span (max 0 (- (current-time) time))) " ago"))

(define (office:shorten text)
  (if (> (string-length text) 300) (string-append (substring text 0 300) "...") text))

;; Keeps a value under a key in a stored table. The table keeps its 500 newest entries.
(define (office:put! table key value)
  (let ((entries (acons key value (assoc-remove! (bot:fetch table '()) key))))
    (bot:store table (take entries (min 500 (length entries))))))

(define (office:get table key) (assoc-ref (bot:fetch table '()) key))
