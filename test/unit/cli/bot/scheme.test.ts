import Biwa from 'biwascheme'
import { beforeAll, expect, test } from 'vitest'
import { evaluate, withinTime } from '../../../../cli/bot/scheme/engine'
import { setUpGuile } from '../../../../cli/bot/scheme/guile'
import { readForms } from '../../../../cli/bot/scheme/reader'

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
  ['(define n 0) (while (< n 100000) (set! n (1+ n))) n', '100000'],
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

test('a pattern that takes for ever is stopped too', () => {
  const source = `(string-match "^(a+)+$" "${'a'.repeat(60)}b")`
  expect(() => withinTime(() => valueOf(source))).toThrow('within 3 seconds')
})

test.for([
  ['(a)\n(b\n(c)', 'line 2: a bracket that is opened here is not closed'],
  ['(a)\r\n\r\n(b))', 'line 3: a bracket is closed that was not opened'],
  ['\n(a "b)', 'line 2: a string is not closed'],
])('%j is refused whole', ([source, problem]) =>
  expect(() => readForms(source, 'a.scm')).toThrow(`a.scm, ${problem}`),
)
