;; The part of Guile that is better said in Scheme. The rest is in guile.ts.

(define (1+ n) (+ n 1))
(define (1- n) (- n 1))
(define (noop . ignored) #f)
(define (inexact->exact n) n)
(define (exact->inexact n) n)

;; There are no modules: every script shares one set of names.
(define-macro (define-public . definition) `(define ,@definition))
(define-macro (define-module . ignored) #t)
(define-macro (export . ignored) #t)
(define-macro (use-modules . specs) `(for-each bot:use-module ',specs))

(define-macro (false-if-exception expression) `(catch #t (lambda () ,expression) noop))

(define-macro (while test . body)
  (let ((again (gensym)))
    `(let ,again () (when ,test ,@body (,again)))))

;; Strings

(define (string-null? text) (string=? text ""))
(define (string-take text count) (substring text 0 count))
(define (string-drop text count) (substring text count))
(define (string-contains-ci text part) (string-contains (string-downcase text) (string-downcase part)))

(define (call-with-output-string procedure)
  (let ((port (open-output-string)))
    (procedure port)
    (get-output-string port)))

(define (regexp-substitute/global port pattern text . items)
  (let ((match (regexp-exec pattern text)))
    (define (piece item)
      (cond ((string? item) item)
            ((number? item) (or (match:substring match item) ""))
            ((eq? item 'pre) (match:prefix match))
            ((not (eq? item 'post)) (item match))
            ((= (match:end match) 0) (match:suffix match))
            (else (apply regexp-substitute/global #f pattern (match:suffix match) items))))
    (let ((result (if match (apply string-append (map piece items)) text)))
      (if port (display result port) result))))

;; Lists

(define first car)
(define second cadr)
(define third caddr)
(define drop list-tail)
(define any exists)
(define every for-all)
(define (last-pair items) (if (pair? (cdr items)) (last-pair (cdr items)) items))
(define (last items) (car (last-pair items)))
(define (take items count) (if (= count 0) '() (cons (car items) (take (cdr items) (- count 1)))))
(define list-head take)
(define (fold procedure start items) (fold-left (lambda (sofar item) (procedure item sofar)) start items))
(define (reduce procedure otherwise items) (if (null? items) otherwise (fold procedure (car items) (cdr items))))
(define (count wanted? items) (length (filter wanted? items)))
(define (append-map procedure items) (apply append '() (map procedure items)))
(define (filter-map procedure items) (filter identity (map procedure items)))
(define (delete item items) (remp (lambda (other) (equal? item other)) items))
(define delete! delete)
(define (sort items less?) (list-sort/comp (lambda (a b) (cond ((less? a b) -1) ((less? b a) 1) (else 0))) items))

;; R6RS gives this name to what Guile calls delete.
(define (remove unwanted? items) (remp unwanted? items))

(define (delete-duplicates items)
  (reverse (fold (lambda (item kept) (if (member item kept) kept (cons item kept))) '() items)))

(define (list-index wanted? items)
  (let loop ((items items) (at 0))
    (cond ((null? items) #f)
          ((wanted? (car items)) at)
          (else (loop (cdr items) (+ at 1))))))

(define (acons key value alist) (cons (cons key value) alist))
(define (assoc-ref alist key) (let ((entry (assoc key alist))) (and entry (cdr entry))))
(define (assoc-remove! alist key) (remp (lambda (entry) (equal? (car entry) key)) alist))
(define assq-ref assoc-ref)

(define (assoc-set! alist key value)
  (let ((entry (assoc key alist)))
    (cond (entry (set-cdr! entry value) alist)
          (else (acons key value alist)))))

;; Hash tables

(define hashq-ref hash-ref)
(define hashq-set! hash-set!)
(define hashq-remove! hash-remove!)
(define (hash-for-each procedure table) (hash-map->list procedure table) *unspecified*)
(define (hash-count wanted? table) (count identity (hash-map->list wanted? table)))

(define (hash-fold procedure start table)
  (fold (lambda (entry sofar) (procedure (car entry) (cdr entry) sofar)) start (hash-map->list cons table)))

;; Guile's own hooks, of which bot:exit-hook is one

(define (make-hook . arity) (list 'hook))
(define (hook->list hook) (cdr hook))
(define (remove-hook! hook procedure) (set-cdr! hook (remq procedure (cdr hook))))
(define (run-hook hook . args) (for-each (lambda (procedure) (apply procedure args)) (cdr hook)))

(define (add-hook! hook procedure . at-end)
  (remove-hook! hook procedure)
  (set-cdr! hook (if (and (pair? at-end) (car at-end))
                     (append (cdr hook) (list procedure))
                     (cons procedure (cdr hook)))))

(define bot:exit-hook (make-hook))
(define bot-exit-hook bot:exit-hook)
