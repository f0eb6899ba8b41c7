;; !poll Lunch? | Pizza | Salad, then !vote 2. !poll shows the count, and !poll end closes it.
(use-modules (office))

;; A poll is (owner time question choices votes), and a vote is (voter . number).
(define (poll:on channel) (office:get "poll" (office:key channel)))
(define (poll:keep! channel poll) (office:put! "poll" (office:key channel) poll))
(define (poll:choices poll) (list-ref poll 3))

(define (poll:describe poll)
  (define (choice text number)
    (format #f "~a. ~a (~a)" number text (count (lambda (vote) (= (cdr vote) number)) (last poll))))
  (let ((choices (poll:choices poll)))
    (string-join (cons (third poll) (map choice choices (iota (length choices) 1))) "  ")))

(define (poll:may-end? poll)
  (or (equal? (first poll) (bot:caller-id)) (> (- (current-time) (second poll)) 3600)))

(define (poll:start! channel text)
  (let* ((parts (remove string-null? (map string-trim-both (string-split (office:shorten text) #\|))))
         (choices (if (> (length parts) 2) (cdr parts) '("Yes" "No"))))
    (if (memv (length parts) '(0 2))
        (bot:reply "Give a question, and then two or more choices with | between, or none for yes and no.")
        (let ((poll (list (bot:caller-id) (current-time) (first parts) choices '())))
          (poll:keep! channel poll)
          (bot:say channel (string-append "Poll: " (poll:describe poll) "  Answer with vote and a number."))))))

(define (poll channel text)
  (let ((open (poll:on channel))
        (ending? (string-ci=? text "end")))
    (cond ((and (not open) (or ending? (string-null? text))) (bot:reply "There is no poll here. Start one with a question."))
          ((not open) (poll:start! channel text))
          ((string-null? text) (bot:say channel (string-append "So far: " (poll:describe open))))
          ((not ending?) (bot:reply "A poll is open here already. End it first."))
          ((not (poll:may-end? open)) (bot:reply "In its first hour only whoever started it can end it."))
          (else (poll:keep! channel #f)
                (bot:say channel (string-append "Result: " (poll:describe open)))))))

(define (vote channel text)
  (let* ((open (poll:on channel))
         (number (and open (find (lambda (each) (equal? (number->string each) text)) (iota (length (poll:choices open)) 1)))))
    (cond ((not open) (bot:reply "There is no poll here."))
          ((not number) (bot:reply "Give the number of a choice."))
          (else (poll:keep! channel (append (take open 4) (list (assoc-set! (last open) (bot:caller-id) number))))
                (bot:reply "Your vote is counted.")))))

(bot:addcommand "poll" poll #t 2 bot:user-none "[QUESTION | CHOICE | CHOICE]: Start a poll or show it. With end, close it")
(bot:addcommand "vote" vote #t 2 bot:user-none "NUMBER: Vote in the poll, or change your vote")
