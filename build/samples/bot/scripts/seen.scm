;; !seen NICK says when someone was last here. It never repeats what they said.
(use-modules (office))

(define (seen:note! nick deed)
  (office:put! "seen" (office:key nick) (list (current-time) deed)))

(bot:addhook hooks/public ".*" (lambda (nick channel text) (seen:note! nick "talking")) 10 #t "seen")
(bot:addhook hooks/join ".*" (lambda (nick channel) (seen:note! nick "coming in")) 10 #t "seen")
(bot:addhook hooks/part ".*" (lambda (nick channel) (seen:note! nick "leaving")) 10 #t "seen")
(bot:addhook hooks/signoff ".*" (lambda (nick text) (seen:note! nick "leaving")) 10 #t "seen")

(define (seen channel typed)
  (let* ((nick (string-join (string-tokenize (string-trim-right typed #\?)) "_"))
         (sighting (office:get "seen" (office:key nick))))
    (bot:say channel
             (cond ((string-null? nick) "Whom? Give a name.")
                   (sighting (format #f "I saw ~a ~a ~a." nick (second sighting) (office:ago (first sighting))))
                   (else (format #f "I have not seen ~a." (office:shorten nick)))))))

(bot:addcommand "seen" seen #t 2 bot:user-none "NICK: Say when someone was last here")
