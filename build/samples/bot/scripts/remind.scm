;; !remind 20m TEXT, or !remind 14:30 TEXT. Reminders outlast a restart.
(use-modules (office))

(define (remind:seconds-until time)
  (let ((span (string-match "^([0-9]{1,4})([smhd])$" (string-downcase time)))
        (clock (string-match "^([01]?[0-9]|2[0-3]):([0-5][0-9])$" time))
        (number (lambda (match at) (string->number (match:substring match at))))
        (now (lambda (field) (string->number (strftime field (localtime (current-time)))))))
    (cond (span (* (number span 1)
                   (assoc-ref '(("s" . 1) ("m" . 60) ("h" . 3600) ("d" . 86400)) (match:substring span 2))))
          (clock (modulo (- (+ (* 3600 (number clock 1)) (* 60 (number clock 2)))
                            (+ (* 3600 (now "%H")) (* 60 (now "%M")) (now "%S")))
                         86400))
          (else #f))))

;; A reminder is (time channel nick text). It is given only while the bot is on its channel.
(define (remind:all) (bot:fetch "remind" '()))

(define (remind:give! reminder)
  (when (and (member reminder (remind:all)) (member (second reminder) (bot:getchannels)))
    (bot:store "remind" (delete reminder (remind:all)))
    (bot:say (second reminder) (format #f "~a: you asked to be reminded: ~a" (third reminder) (last reminder)))))

(define (remind:arm! reminder)
  (bot:addtimer (- (first reminder) (current-time)) (lambda () (remind:give! reminder))))

(define (remind channel time text)
  (let ((seconds (remind:seconds-until time))
        (own (count (lambda (reminder) (equal? (third reminder) (bot:caller))) (remind:all))))
    (cond ((or (not seconds) (string-null? text) (string-match "^[ap]\\.?m\\>" (string-downcase text)))
           (bot:reply "Give a time, such as 20m, 2h, 1d or on the 24-hour clock 14:30, and then the text."))
          ((or (>= own 20) (>= (length (remind:all)) 500)) (bot:reply "Too many reminders are waiting already."))
          (else (let ((reminder (list (+ (current-time) seconds) channel (bot:caller) (office:shorten text))))
                  (bot:store "remind" (cons reminder (remind:all)))
                  (remind:arm! reminder)
                  (bot:say channel (format #f "I will remind you in ~a." (office:span seconds))))))))

(bot:addcommand "remind" remind #t 3 bot:user-none "TIME TEXT: Remind you here, after 20m, 2h or 1d, or at 14:30")

(bot:addhook hooks/join ".*"
             (lambda (nick channel)
               (when (equal? nick (bot:getnickname))
                 (for-each remind:arm! (filter (lambda (reminder) (equal? (second reminder) channel)) (remind:all)))))
             0 #t "remind")
