import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { literalRanges } from '../../../../shared/common/text/markup/literal-ranges'
import { parseMarkup } from '../../../../shared/common/text/markup/parse'
import { leavesOf } from '../../../../shared/common/text/markup/pieces'
import { typedTextOf, withoutMarks } from '../../../../shared/common/text/markup/shown-text'

const { raw } = String

const textsOf = (type, text) =>
  leavesOf(parseMarkup(text)).flatMap((piece) => (piece.type === type ? piece.text : []))

/** Writes each piece but plain text as type‹content›. */
const sketch = (pieces) =>
  pieces
    .map((piece) => {
      if (piece.type === 'text') return piece.text
      if (piece.type !== 'table') return `${piece.type}‹${piece.pieces ? sketch(piece.pieces) : piece.text}›`
      return `table‹${piece.rows.map((row) => row.map((cell) => sketch(cell.pieces)).join('|')).join(' / ')}›`
    })
    .join('')

const shown = (text) => sketch(parseMarkup(text))

describe('bold and italic', () => {
  test.each([
    ['**a** and _b c_.', 'bold‹a› and italic‹b c›.'],
    ['(**a**), “_b_”!', '(bold‹a›), “italic‹b›”!'],
    ['**Note:** _a_', 'bold‹Note:› italic‹a›'],
    ['**_a_** _**b**_', 'bold‹italic‹a›› italic‹bold‹b››'],
    ['**a _b** c_', 'bold‹a _b› c_'],
    ['_see snake_case here_', 'italic‹see snake_case here›'],
    ['これは**重要**です', 'これはbold‹重要›です'],
    ['**חשוב** _важно_', 'bold‹חשוב› italic‹важно›'],
    ['**https://example.com/a**', 'bold‹link‹https://example.com/a››'],
    ['_https://example.com/a_', 'italic‹link‹https://example.com/a››'],
    ['_see https://example.com/a_', 'italic‹see link‹https://example.com/a››'],
    [raw`_it is in S:\a_ now`, raw`italic‹it is in path‹S:\a›› now`],
    ['_see_ a_b https://example.com/a_', 'italic‹see› a_b link‹https://example.com/a_›'],
    [raw`_see "S:\a b_"`, raw`_see "path‹S:\a b_›"`],
    [raw`_see 「S:\a b_」`, raw`_see 「path‹S:\a b_›」`],
    ['_ann@example.com_', 'italic‹link‹ann@example.com››'],
    [raw`**S:\a** _use ${'`b_`'} now_`, raw`bold‹path‹S:\a›› italic‹use code‹b_› now›`],
    [raw`"S:\a _b_ c" ${'`**d**`'}`, raw`"path‹S:\a _b_ c›" code‹**d**›`],
    ['https://example.com/(_a_)', 'link‹https://example.com/(_a_)›'],
  ])('%s', (text, expected) => expect(shown(text)).toBe(expected))

  test.each([
    'snake_case_names',
    '__init__',
    '2**3**4',
    '2 ** 3 ** 4',
    'file_name_.txt',
    '_draft_.txt',
    '資料_最終_版.xlsx',
    '/srv/_old_/a',
    'f(*args, **kwargs) g(**more)',
    '**/*.js and src/**',
    '**a\nb**',
    '**half**way',
    '____ **** -_- ^_^',
    raw`¯\_(ツ)_/¯`,
  ])('%s stays as typed', (text) => expect(shown(text)).toBe(text))
})

describe('links', () => {
  const LINK = 'https://example.com/a'

  test.each([
    ...'.,;:!?)]}>"\'*。、，．！？：；）」』】》〉”’»«›“،؛؟۔।։።…—👍\u202e',
    '...',
    '?!',
    '.)',
    '”.',
  ])('a link ends before %s', (closing) => expect(textsOf('link', `${LINK}${closing} next`)).toEqual([LINK]))

  test.each([...'。、，！？）」”,.!?)', '（注）', '「次」', '(see '])(
    'a link ends before %s and Japanese',
    (stop) => expect(textsOf('link', `見て${LINK}${stop}次です`)).toEqual([LINK]),
  )

  test.each([
    'https://example.com/a.(b)',
    'https://example.com/a_(b_(c))_d',
    'https://example.com/?a[0]=1&b={2}#c',
    'https://example.com/watch?v=ab_',
    'https://example.com/dir/',
    'https://ja.wikipedia.org/wiki/ドナルド・トランプ',
    'https://ja.wikipedia.org/wiki/Category:日本（国）',
    'https://example.com/1.概要?名前=値',
    'https://ru.wikipedia.org/wiki/Толстой,_Лев',
    'https://fr.wikipedia.org/wiki/L’Oréal',
    'https://en.wikipedia.org/wiki/Bose–Einstein',
    'https://fa.wikipedia.org/wiki/ویکی\u200cپدیا',
    'https://例え.jp/a',
    'http://intranet:8080/a',
    'http://10.0.0.5/a',
    'https://ann:pw@example.com?a#:~:text=b',
    'mailto:ann@example.com?subject=Hi',
    'HTTPS://EXAMPLE.COM',
    'www.example.com/a',
    'mailto:ann@example.com',
    "o'neil+x@example.co.uk",
  ])('%s stays whole', (link) => expect(textsOf('link', `(“${link}”), and ${link}.`)).toEqual([link, link]))

  test('Japanese words are no part of a host or a mail address', () => {
    for (const words of ['を見て', '请看', '를 보세요']) expect(textsOf('link', LINK + words)).toEqual([LINK])
    expect(textsOf('link', 'https://example.comを見て、ann@example.comまで')).toEqual([
      'https://example.com',
      'ann@example.com',
    ])
  })

  test.each([
    'notes.md',
    'icon@2x.png',
    'file:///etc/passwd',
    'ftp://example.com/a',
    'javascript:x',
    'https://',
  ])('%s is no link', (text) => expect(shown(text)).toBe(text))
})

describe('paths', () => {
  test.each([
    raw`\\fs1\docs`,
    raw`\\fs1.corp.example\c$\a_b_\plan(2).xlsx`,
    raw`\\fs1\共有\【重要】資料（1）.xlsx`,
    '//fs1/docs/plan.xlsx',
    raw`S:\Büro\ann@example.com.txt`,
    's:\\',
  ])('%s', (path) => {
    for (const text of [path, `See ${path}.`, `(${path}), ok`, `is it ${path}?`, `場所は${path}。次`])
      expect(textsOf('path', text)).toEqual([path])
  })

  test.each(['""', "''", '“”', '‘’', '„“', '«»', '「」', '<>'])('has spaces between %s', ([open, close]) => {
    for (const path of [raw`S:\Bob's files\a, b (2).xlsx`, raw`\\fs1\Team docs\a b`, '//fs1/a b/c'])
      expect(shown(`in ${open}${path}${close}.`)).toBe(`in ${open}path‹${path}›${close}.`)
  })

  test.each([
    '// comment',
    '//comment',
    'a//b/c',
    'smb://fs1/a',
    raw`\\n`,
    raw`\\.\pipe\a`,
    raw`note:\a`,
    '/usr/bin',
  ])('%s is no path', (text) => expect(shown(text)).toBe(text))
})

describe('code', () => {
  test.each([
    ['```js\nlet a\n```', 'codeBlock‹let a›'],
    ['```C++ \r\nint a;\r\n```', 'codeBlock‹int a;›'],
    ['a\n```\n\tb\n```\nc', 'a\ncodeBlock‹\tb›c'],
    ['```\njs\nb```', 'codeBlock‹js\nb›'],
    ['```ipconfig\nping fs1```', 'codeBlock‹ipconfig\nping fs1›'],
    ['```python a.py\nls```', 'codeBlock‹python a.py\nls›'],
    ['```js```', 'codeBlock‹js›'],
    ['```js\n```', 'codeBlock‹js›'],
    ['````\n```a```\n````', 'codeBlock‹```a```›'],
    ['```\na\tb\nc\td\n```', 'codeBlock‹a\tb\nc\td›'],
    ['`https://example.com` ```open', 'code‹https://example.com› ```open'],
  ])('%j', (text, expected) => expect(shown(text)).toBe(expected))
})

describe('tables', () => {
  test.each([
    ['a\tb\n1\t2', 'table‹a|b / 1|2›'],
    ['a\tb\r\n1\t2\r\n', 'table‹a|b / 1|2›'],
    ['\tQ1\tQ2\nNorth\t\t2\n\t\t\n\t3\t', 'table‹|Q1|Q2 / North||2 / || / |3|›'],
    ['Look:\na\tb\n1\t2\nAll right?', 'Look:\ntable‹a|b / 1|2›All right?'],
    ['a\tb\n"one\n""two"""\t"x\n\ny"\n', 'table‹a|b / one\n"two"|x\n\ny›'],
    ['a\tb\n"Big" one\t"\n5\t"', 'table‹a|b / "Big" one|" / 5|"›'],
    ['a\tb\tc\n1\t2', 'table‹a|b|c / 1|2›'],
    ['a\tb\nS:\\x\twww.example.com', 'table‹a|b / path‹S:\\x›|link‹www.example.com››'],
    ['a\tb\n1\t2\n\nc\td\n3\t4', 'table‹a|b / 1|2›\ntable‹c|d / 3|4›'],
  ])('%j', (text, expected) => expect(shown(text)).toBe(expected))

  test.each([
    'a\tb',
    'if (a) {\n\tb()\n\t\tc()\n}',
    '\tint a;\t// one\n\tint b;\t// two',
    'all:\t\n\tcc a.c',
    'Name\t\tAge\nAlexander\t30',
    'Alexander\t30\nBo\t\t4',
  ])('%j is no table', (text) => expect(shown(text)).toBe(text))

  test('rows of very many cells stay text', () => {
    expect(parseMarkup(`${'a\t'.repeat(200)}\n1\t2`)).toMatchObject([{ type: 'text' }])
  })
})

test('the literal ranges are the code, links and paths, at any depth', () => {
  const text = '@Ann **`ann`** ann@example.com\na\tS:\\ann\n1\thttps://example.com/ann\n```ann```'
  expect(literalRanges(text).map(({ start, end }) => text.slice(start, end))).toEqual([
    '`ann`',
    'ann@example.com',
    'S:\\ann',
    'https://example.com/ann',
    '```ann```',
  ])
})

test('a quote shows the words without their marks', () => {
  expect(withoutMarks('**a**, `b`\n```js\nc```d\te\n1\t2')).toBe('a, b\n c d e 1 2')
})

test.each([
  ['a **bold** `c` d', 'a bold c d', 'a **bold** `c` d'],
  ['a **bold** `c` d', 'bold', 'bold'],
  ['a **bold** `c` d', 'ld c', 'ld `c`'],
  ['```js\nlet a\n```', 'let a', '```js\nlet a\n```'],
  ['see\n```js\nlet a\n```', 'let a', 'let a'],
  ['see\n\tb\n1\t"x\ny"\n', 'b1x\ny', '\tb\n1\t"x\ny"\n'],
  ['a\tb\tc\n1\t\t3\n4\t5\t6', 'c13', 'c\n1\t\t3'],
])('of %j, selecting %j copies %j', (text, selected, copied) => {
  const all = leavesOf(parseMarkup(text)).map((leaf) => leaf.text)
  const start = all.join('').indexOf(selected)
  expect(typedTextOf(text, { start, end: start + selected.length })).toBe(copied)
})

const PARTS = [
  ...'*_`"\'“”()\t\n\r .,?@a1語。',
  ...['**', '```', 'js', 'https://a.com/', 'www.', 'a@b.com', '\\\\a\\b', '//a/b', 'S:\\', '\t"a\n'],
]

test('the pieces cover the text in order, and hide nothing but marks', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...PARTS), maxLength: 60, size: 'max' }), (text) => {
      const pieces = parseMarkup(text)
      expect(pieces.map(({ start, end }) => text.slice(start, end)).join('')).toBe(text)
      let done = 0
      for (const leaf of [...leavesOf(pieces), { text: '', textStart: text.length }]) {
        expect(leaf.textStart).toBeGreaterThanOrEqual(done)
        expect(text.startsWith(leaf.text, leaf.textStart)).toBe(true)
        expect(text.slice(done, leaf.textStart)).toMatch(/^([*_`"\s]|js)*$/)
        done = leaf.textStart + leaf.text.length
      }
    }),
  )
})

// Each text is so long that a step which took quadratic time would run far past the test's limit.
test.each(['**a ', '_a ', '“S:\\', " 'S:\\a", '//a/b(', 'a.', 'a@', '"a\n\t', '```a````', '?語'])(
  'a flood of %j is parsed',
  (unit) => {
    const text = `\t@ ${unit.repeat(200_000 / unit.length)}`
    expect(parseMarkup(text).at(-1).end).toBe(text.length)
  },
)
