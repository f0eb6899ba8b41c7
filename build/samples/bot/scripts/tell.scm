;; !tell NICK TEXT leaves a note. The note is passed on in public, since anyone can take a nick.
(use-modules (office))

(define (tell:waiting channel nick)
  (or (office:get "tell" (list (office:key channel) (office:key nick))) '()))

(define (tell:keep! channel nick notes)
  (office:put! "tell" (list (office:key channel) (office:key nick)) notes))

(define (tell channel nick text)
  (let ((notes (tell:waiting channel nick)))
    (cond ((string-null? text) (bot:reply "Give a name, and then what to tell them."))
          ((string-ci=? nick (bot:getnickname)) (bot:reply "I have heard it already."))
          ((>= (length notes) 5) (bot:reply "Five notes are waiting for them already."))
          (else (tell:keep! channel nick (append notes (list (list (current-time) (bot:caller) (office:shorten text)))))
                (bot:say channel (format #f "I will tell ~a when they are next here." (office:shorten nick)))))))

(define (tell:deliver nick channel . text)
  (let ((notes (tell:waiting channel nick)))
    (unless (null? notes)
      (tell:keep! channel nick '())
      (for-each (lambda (note)
                  (bot:say channel (format #f "~a: ~a said ~a: ~a" nick (second note) (office:ago (first note)) (third note))))
                notes))))

(bot:addcommand "tell" tell #t 3 bot:user-none "NICK TEXT: Pass this on when they next come or speak here")
(bot:addhook hooks/public ".*" tell:deliver 0 #t "tell")
(bot:addhook hooks/join ".*" tell:deliver 0 #t "tell")
