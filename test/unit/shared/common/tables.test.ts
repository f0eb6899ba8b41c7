import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Refusal } from '../../../../shared/common/model/errors'
import { makeNoise, parseNoises } from '../../../../shared/common/rules/noises'
import {
  applyOptions,
  DEFAULT_OPTIONS,
  OPTION_NAMES,
  parseOption,
  spellOption,
  splitOptionList,
} from '../../../../shared/common/rules/options'
import {
  parseNameMap,
  parseTable,
  firstMatchingRow,
  spellingsFor,
} from '../../../../shared/common/rules/tables'
import { matchesWildcards } from '../../../../shared/common/text/wildcards'

const FILE = { path: 'table', isExposed: false }

test('any option is read back as it is spelled', () => {
  const word = fc.tuple(
    fc.constantFrom('', 'no', 'see'),
    fc.constantFrom(...OPTION_NAMES),
    fc.option(fc.oneof(fc.nat(99).map(String), fc.stringMatching(/^[a-z !'=#]{1,8}$/))),
  )
  fc.assert(
    fc.property(word, ([prefix, name, value]) => {
      const read = (text) => applyOptions(DEFAULT_OPTIONS, [parseOption(text, 'partytab')])[name]
      let option
      try {
        option = read(`${prefix}${name}${value === null ? '' : `=${value}`}`)
      } catch (error) {
        return expect(error).toBeInstanceOf(Refusal) && undefined
      }
      const [spelled, more] = splitOptionList(spellOption(name, option))
      expect([read(spelled).on, read(spelled).see, read(spelled).value, more]).toEqual([
        option.on,
        option.see,
        option.value,
        undefined,
      ])
    }),
  )
})

test('no table makes a reader throw, and a problem names its line', () => {
  const piece = fc.constantFrom(
    '#',
    '5',
    '*',
    ' ',
    '\t',
    '\n',
    '\r\n',
    '"',
    "'",
    '=',
    'no',
    'see',
    'bs',
    'wrap',
    '<',
    '>',
    '$1',
    '[',
    ']',
    'constructor',
  )
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
      const text = pieces.join('')
      for (const { problems } of [parseTable(text, 'chantab', FILE), parseNoises(text), parseNameMap(text)])
        for (const { line } of problems) expect(text.split('\n')[line - 1].trim()).not.toBe('')
    }),
  )
})

test('wildcards match what a regular expression would', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[ab*?]{0,6}$/), fc.stringMatching(/^[abAB*]{0,8}$/), (pattern, text) => {
      const expression = new RegExp(`^${pattern.replaceAll('?', '.').replaceAll('*', '.*')}$`, 'i')
      expect(matchesWildcards(pattern, text)).toBe(expression.test(text))
    }),
  )
})

test('a pattern matches a number or a name, and the first line counts', () => {
  const { rows } = parseTable('# a comment\n#5 raw\nsal* raw\n1[0-2] raw\nparty raw\n0? raw', 'chantab', FILE)
  const spellings = spellingsFor({ 5: 'Sales', 6: 'Salary' }, 1)
  expect([5, 6, 11, 1, 7, 13].map((channel) => firstMatchingRow(rows, spellings(channel))?.line)).toEqual([
    2,
    3,
    4,
    5,
    6,
    undefined,
  ])
})

test('a noise takes the form with the most words, and words stay words', () => {
  const { noises, problems } = parseNoises(
    'give 2 <$0 gives $1 $2>\ngive 1 <$0 gives $1>\ngive 2 <late>\nbroken',
  )
  expect(problems.map(({ line }) => line)).toEqual([3, 4])
  expect(makeNoise(noises, 'GIVE Bob $0 and $& more', 'Ann')).toBe('Ann gives Bob $0 and $& more')
  expect(makeNoise(noises, 'give up', 'Ann')).toBe('Ann gives up')
  expect(() => makeNoise(noises, 'give', 'Ann')).toThrow('needs 1 word')
})
