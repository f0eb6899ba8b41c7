;; The procedures of Guile that are easier to write in Scheme. The rest are in guile.ts.

(define (1+ n) (+ n 1))
(define (1- n) (- n 1))
(define (noop . ignored) #f)
(define (inexact->exact n) n)
(define (exact->inexact n) n)
(define (gcd a b) (if (= b 0) (abs a) (gcd b (modulo a b))))
(define (symbol-append . symbols) (string->symbol (apply string-append (map symbol->string symbols))))
(define (%optional given otherwise) (if (pair? given) (car given) otherwise))

;; These can do nothing, since random numbers need no seed and eval has only one environment.
(define *random-state* #f)
(define seed->random-state noop)
(define current-module noop)
(define interaction-environment noop)
(define force-output noop)
(define (write-line value . port) (apply display value port) (apply display "\n" port))

;; There are no modules: every script shares one set of names.
(define-macro (define-public . definition) `(define ,@definition))
(define-macro (define-module . ignored) #t)
(define-macro (export . ignored) #t)
(define-macro (use-modules . specs)
  `(for-each (lambda (spec) (bot:use-module (if (pair? (car spec)) (car spec) spec))) ',specs))

(define-macro (false-if-exception expression) `(catch #t (lambda () ,expression) noop))

(define (%escapable procedure) (call/cc (lambda (leave) (procedure (lambda () (leave #f))))))

(define-macro (while test . body)
  (let ((again (gensym)))
    `(%escapable (lambda (break)
                   (let ,again ()
                     (when ,test
                       (%escapable (lambda (continue) ,@body))
                       (,again)))))))

(define-macro (defmacro name parameters . body) `(define-macro (,name . ,parameters) ,@body))

(define-macro (and-let* clauses . body)
  (cond ((null? clauses) `(begin #t ,@body))
        ((null? (cdar clauses)) `(and ,(caar clauses) (and-let* ,(cdr clauses) ,@body)))
        (else `(let (,(car clauses)) (and ,(caar clauses) (and-let* ,(cdr clauses) ,@body))))))

;; Strings

(define (string-null? text) (string=? text ""))
(define (string-take text count) (substring text 0 count))
(define (string-drop text count) (substring text count))
(define (string-take-right text count) (substring text (- (string-length text) count)))
(define (string-drop-right text count) (substring text 0 (- (string-length text) count)))
(define (string-contains-ci text part . start) (apply string-contains (string-downcase text) (string-downcase part) start))
(define (string-prefix-ci? prefix text) (string-prefix? (string-downcase prefix) (string-downcase text)))
(define (string-concatenate texts) (string-join texts ""))
(define (string-map procedure text) (list->string (map procedure (string->list text))))
(define (string-replace text part start end) (string-append (substring text 0 start) part (substring text end)))
(define (object->string value) (format #f "~s" value))
(define (char-ci=? a b) (char=? (char-downcase a) (char-downcase b)))
(define string= string=?)

;; A character set is represented by a predicate. A single character is accepted in place of either.
(define char-set:whitespace char-whitespace?)
(define char-set:letter char-alphabetic?)
(define char-set:digit char-numeric?)
(define (%char-test wanted) (if (char? wanted) (lambda (char) (char=? char wanted)) wanted))

(define (string-any wanted text) (any (%char-test wanted) (string->list text)))
(define (string-every wanted text) (every (%char-test wanted) (string->list text)))
(define (string-count text wanted) (count (%char-test wanted) (string->list text)))
(define (string-filter wanted text) (list->string (filter (%char-test wanted) (string->list text))))
(define (string-delete wanted text) (list->string (remove (%char-test wanted) (string->list text))))

(define (string-index text wanted . start)
  (let ((at (list-index (%char-test wanted) (string->list (substring text (%optional start 0))))))
    (and at (+ at (%optional start 0)))))

(define (string-rindex text wanted)
  (let ((at (list-index (%char-test wanted) (reverse (string->list text)))))
    (and at (- (string-length text) at 1))))

(define (%without-leading chars wanted) (drop-while (%char-test (%optional wanted char-whitespace?)) chars))
(define (string-trim text . wanted) (list->string (%without-leading (string->list text) wanted)))
(define (string-trim-right text . wanted) (list->string (reverse (%without-leading (reverse (string->list text)) wanted))))
(define (string-trim-both text . wanted) (apply string-trim (apply string-trim-right text wanted) wanted))

(define (string-tokenize text . wanted)
  (let ((in-word? (%optional wanted (lambda (char) (not (char-whitespace? char))))))
    (remove string-null? (string-split (string-map (lambda (char) (if (in-word? char) char #\newline)) text) #\newline))))

(define (call-with-output-string procedure)
  (let ((port (open-output-string)))
    (procedure port)
    (get-output-string port)))

(define (list-matches pattern text . start)
  (let ((match (and (<= (%optional start 0) (string-length text)) (regexp-exec pattern text (%optional start 0)))))
    (if match (cons match (list-matches pattern text (max (match:end match) (1+ (match:start match))))) '())))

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
(define fourth cadddr)
(define drop list-tail)
(define any exists)
(define every for-all)
(define (last-pair items) (if (pair? (cdr items)) (last-pair (cdr items)) items))
(define (last items) (car (last-pair items)))
(define (take items count) (if (= count 0) '() (cons (car items) (take (cdr items) (- count 1)))))
(define list-head take)
(define (make-list count . item) (map (lambda (at) (%optional item #f)) (iota count)))
(define (list-set! items at item) (set-car! (list-tail items at) item))
(define (drop-while wanted? items) (if (and (pair? items) (wanted? (car items))) (drop-while wanted? (cdr items)) items))
(define (take-while wanted? items) (take items (- (length items) (length (drop-while wanted? items)))))
(define reverse! reverse)

(define (fold procedure start . lists)
  (fold-left (lambda (sofar items) (apply procedure (append items (list sofar)))) start (apply map list lists)))

(define append (let ((own append)) (lambda lists (if (null? lists) '() (apply own lists)))))

(define (append! . lists)
  (fold-right (lambda (items rest) (if (null? items) rest (begin (set-cdr! (last-pair items) rest) items))) '() lists))

(define (member item items . same)
  (let ((same? (%optional same equal?)))
    (let loop ((items items))
      (and (pair? items) (if (same? item (car items)) items (loop (cdr items)))))))

(define (assoc key alist . same) (find (lambda (entry) ((%optional same equal?) key (car entry))) alist))

;; As in Guile, all but the first item are taken out in place.
(define (remove! unwanted? items)
  (let ((rest (drop-while unwanted? items)))
    (when (pair? rest) (set-cdr! rest (remp unwanted? (cdr rest))))
    rest))

(define (reduce procedure otherwise items) (if (null? items) otherwise (fold procedure (car items) (cdr items))))
(define (count wanted? items) (length (filter wanted? items)))
(define (append-map procedure . lists) (apply append (apply map procedure lists)))
(define (filter-map procedure . lists) (filter identity (apply map procedure lists)))
(define (delete item items . same) (remp (lambda (other) ((%optional same equal?) item other)) items))
(define (delete! item items . same) (remove! (lambda (other) ((%optional same equal?) item other)) items))
(define delq remq)
(define (sort items less?) (list-sort/comp (lambda (a b) (cond ((less? a b) -1) ((less? b a) 1) (else 0))) items))
(define sort! sort)

;; BiwaScheme's remove is that of R6RS, which Guile calls delete. Guile's remove takes a predicate.
(define (remove unwanted? items) (remp unwanted? items))

(define (delete-duplicates items . same)
  (reverse (fold (lambda (item kept) (if (apply member item kept same) kept (cons item kept))) '() items)))

(define (list-index wanted? items)
  (let loop ((items items) (at 0))
    (cond ((null? items) #f)
          ((wanted? (car items)) at)
          (else (loop (cdr items) (+ at 1))))))

(define (acons key value alist) (cons (cons key value) alist))
(define (assoc-ref alist key) (let ((entry (assoc key alist))) (and entry (cdr entry))))
(define (assoc-remove! alist key) (remove! (lambda (entry) (equal? (car entry) key)) alist))
(define (alist-delete key alist) (remp (lambda (entry) (equal? (car entry) key)) alist))

(define (assoc-set! alist key value)
  (let ((entry (assoc key alist)))
    (cond (entry (set-cdr! entry value) alist)
          (else (acons key value alist)))))

(define assq-ref assoc-ref)
(define assv-ref assoc-ref)
(define assq-set! assoc-set!)
(define assv-set! assoc-set!)
(define assq-remove! assoc-remove!)
(define assv-remove! assoc-remove!)

;; Hash tables

(define hashv-ref hash-ref)
(define hashv-set! hash-set!)
(define hashv-remove! hash-remove!)
(define hashq-ref hash-ref)
(define hashq-set! hash-set!)
(define hashq-remove! hash-remove!)
(define (hash-map->list procedure table) (map (lambda (entry) (procedure (car entry) (cdr entry))) (hash-table->alist table)))
(define (hash-for-each procedure table) (hash-map->list procedure table) *unspecified*)
(define (hash-count wanted? table) (count identity (hash-map->list wanted? table)))

(define (hash-fold procedure start table)
  (fold (lambda (entry sofar) (procedure (car entry) (cdr entry) sofar)) start (hash-table->alist table)))

;; Guile's own hooks, of which bot:exit-hook is one

(define (make-hook . arity) (list 'hook))
(define (hook->list hook) (cdr hook))
(define (hook-empty? hook) (null? (cdr hook)))
(define (reset-hook! hook) (set-cdr! hook '()))
(define (remove-hook! hook procedure) (set-cdr! hook (remq procedure (cdr hook))))
(define (run-hook hook . args) (for-each (lambda (procedure) (apply procedure args)) (cdr hook)))

(define (add-hook! hook procedure . at-end)
  (remove-hook! hook procedure)
  (set-cdr! hook (if (and (pair? at-end) (car at-end))
                     (append (cdr hook) (list procedure))
                     (cons procedure (cdr hook)))))

(define bot:exit-hook (make-hook))
(define bot-exit-hook bot:exit-hook)
