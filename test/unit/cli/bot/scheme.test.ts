import Biwa from 'biwascheme'
import { beforeAll, expect, test } from 'vitest'
import { evaluate } from '../../../../cli/programs/bot/scheme/engine'
import { setUpGuile } from '../../../../cli/programs/bot/scheme/guile'
import { readForms } from '../../../../cli/programs/bot/scheme/reader'

beforeAll(setUpGuile)

const valueOf = (source) =>
  Biwa.to_write(
    readForms(source, 'a.scm')
      .map(({ form }) => evaluate(form))
      .at(-1),
  )

test.for([
  ['(list (1+ 1) (1- 1) (random 1))', '(2 0 0)'],
  ['(string-split "a:b::" #\\:)', '("a" "b" "" "")'],
  ['(string-join (string-tokenize " a  b ") "-")', '"a-b"'],
  ['(list (string-index "abc" #\\c) (string-contains "abc" "x") (substring "abc" 1))', '(2 #f "bc")'],
  ['(format #f "~a ~s~~" "~a" "b")', '"~a \\"b\\"~"'],
  ['(string-length "a\\\\")', '2'],
  [
    '(define t (make-hash-table 7)) (hash-set! t "k" #f) (list (hash-ref t "k" 1) (hash-ref t "x" 1))',
    '(#f 1)',
  ],
  ['(hash-set! t "__proto__" 2) (hash-fold (lambda (k v n) (+ n 1)) 0 t)', '2'],
  ['(match:substring (string-match "([[:alpha:]]+)-([0-9]+)" "é: café-12") 1)', '"café"'],
  ['(regexp-match? (regexp-exec (make-regexp "^a" regexp/icase) "Ab"))', '#t'],
  ['(regexp-substitute/global #f "o+" "foo boo" (quote pre) "0" (quote post))', '"f0 b0"'],
  ["(assoc-ref (assoc-set! (acons 1 2 '()) 3 4) 3)", '4'],
  [
    "(list (sort '(3 1 2) <) (delete 1 '(1 2)) (remove odd? '(1 2)) (fold + 0 (iota 4)))",
    '((1 2 3) (2) (2) 6)',
  ],
  ["(catch 'mine (lambda () (throw 'mine 1 2)) (lambda (key . args) args))", '(1 2)'],
  ['(false-if-exception (car 1))', '#f'],
  [
    '(list (string-trim-both "xax" #\\x) (string-trim-right " a  ") (string-contains "abab" "a" 1))',
    '("a" " a" 2)',
  ],
  [
    '(list (string-index "ab1" char-numeric?) (string-rindex "aba" #\\a) (string-count "aba" #\\a))',
    '(2 2 2)',
  ],
  ['(string-tokenize "a, b1c" char-set:letter)', '("a" "b" "c")'],
  [
    `(list (string-join '("a" "b") "," 'suffix) (string-pad "abc" 0) (string-capitalize "ann LEE"))`,
    '("a,b," "" "Ann Lee")',
  ],
  ['(map match:substring (list-matches "[0-9]+" "1 a 22"))', '("1" "22")'],
  ['(list (exact? 2) (round 2.5) (round 3.5) (round -2.5) (round -1.5) (gcd 12 18))', '(#t 2 4 -2 -2 6)'],
  ['(define l (list 1 2 3)) (delete! 2 l) (append! l (list 4) (append)) l', '(1 3 4)'],
  [`(list (member "A" '("a") string-ci=?) (assoc 2 '((1 . 2))) (fold + 0 '(1 2) '(3 4)))`, '(("a") #f 10)'],
  ['(call/cc (lambda (k) (hash-for-each (lambda (key value) (k 1)) t) 2))', '1'],
  [
    '(let ((n 0) (odd 0)) (while #t (set! n (1+ n)) (if (> n 5) (break)) (if (even? n) (continue)) (set! odd (1+ odd))) odd)',
    '3',
  ],
  ['(defmacro twice (x) `(* 2 ,x)) (and-let* ((a (twice 2)) ((> a 3))) (eval-string "(1+ 1)"))', '2'],
  [
    '(let ((now (localtime 1000000000))) (list (tm:year now) (tm:sec now) (string-length (strftime "%D %I %p" now))))',
    '(101 40 14)',
  ],
  ['(define n 0) (while (< n 10000) (set! n (1+ n))) n', '10000'],
  ["(define kept (if (defined? 'kept) kept 5)) (define kept (+ kept 1)) kept", '6'],
  ['(define (f . rest) rest) (define g (lambda (n) (if (= n 0) (f n) (g (- n 1))))) (g 3)', '(0)'],
  [
    `(define-syntax my-or (syntax-rules () ((_) #f) ((_ a b ...) (let ((v a)) (if v v (my-or b ...))))))
     (my-or #f #f 3)`,
    '3',
  ],
  [
    '#!/bin/sh\n!#\n(define-module (a b) #:export (c)) #| a |# (strftime "%Y" (localtime 1000000000)) ; b',
    '"2001"',
  ],
])('%s', ([source, wanted]) => expect(valueOf(source)).toBe(wanted))

test('nothing leads to JavaScript, the process or its files', () => {
  const names = Object.keys(Biwa.CoreEnv)
  expect(names.filter((name) => /js-|node|require|environment-var|exit$|file/.test(name))).toEqual([
    'file-exists?',
  ])
  for (const source of [
    '(js-eval "1")',
    '(.. "a" constructor)',
    '(constructor "1")',
    '(__proto__)',
    '(eval \'(js-eval "1"))',
  ])
    expect(() => valueOf(source), source).toThrow()
})

test('a wrong argument is reported with the innermost procedure only', () => {
  expect(() => valueOf(`(eval '(string-reverse 1))`)).toThrow(/^string-reverse wanted a string, but got 1$/)
})

test.for([
  ['(a)\n(b\n(c)', 'line 2: a bracket that is opened here is not closed'],
  ['(a)\r\n\r\n(b))', 'line 3: a bracket is closed that was not opened'],
  ['\n(a "b)', 'line 2: a string is not closed'],
])('%j is refused whole', ([source, problem]) =>
  expect(() => readForms(source, 'a.scm')).toThrow(`a.scm, ${problem}`),
)
