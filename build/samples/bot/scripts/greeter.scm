;; Welcomes each person once, the first time that they join a channel.
(use-modules (office))

(define (greeter:greet nick channel)
  (unless (or (equal? nick (bot:getnickname)) (office:get "greeted" (bot:caller-id)))
    (office:put! "greeted" (bot:caller-id) #t)
    (bot:say channel (format #f "Welcome, ~a. Send me \"help\" in private to see what I can do." nick))))

(bot:addhook hooks/join ".*" greeter:greet 0 #t "greeter")
