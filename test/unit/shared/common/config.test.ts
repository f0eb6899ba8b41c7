import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { spellValue, withSetting } from '../../../../shared/common/config/edit'
import { takeFlags } from '../../../../shared/common/config/flags'
import { parseConfig } from '../../../../shared/common/config/parse'
import {
  defaultSettings,
  FIXED_KEYWORDS,
  SETTING_DEFINITIONS,
} from '../../../../shared/common/config/settings'
import { handleProblem, tidyHandle } from '../../../../shared/common/model/handles'

const valuesOf = (text) =>
  Object.fromEntries(parseConfig(text).entries.map(({ keyword, value }) => [keyword, value]))

test.each([
  ['Channel 01=General', { 'Channel 01': 'General' }],
  ['  CHANNEL7 =  Sales #1 ', { 'Channel 07': 'Sales #1' }],
  ['channel_19=Highway ; trucks', { 'Channel 19': 'Highway' }],
  ['Handle="Rubber Duck" # me', { Handle: 'Rubber Duck' }],
  ['Handle=“Bandit”', { Handle: 'Bandit' }],
  ['Handle=Bandit ;-)', { Handle: 'Bandit ;-)' }],
  ["Handle='Tis I", { Handle: "'Tis I" }],
  ['Directory="C:\\new\\table\\"', { Directory: 'C:\\new\\table\\' }],
  ['Directory=\\\\server\\Büro #1\\a=b', { Directory: '\\\\server\\Büro #1\\a=b' }],
  ['Page="C:\\a b\\x.exe" "hi; there" \\N', { Page: '"C:\\a b\\x.exe" "hi; there" \\N' }],
  ['Refresh=29;slow', { Refresh: 29 }],
  ['sound = NO', { Sound: false }],
  ['Copyright="Yes"', { Copyright: true }],
  ['Registration=0012345', { Registration: '0012345' }],
  ['REM Handle=x\n; a\n# b\n// c\n:: d\n[CB]\n\n', {}],
])('reads %j', (text, values) => {
  expect(parseConfig(text).problems).toEqual([])
  expect(valuesOf(text)).toEqual(values)
})

test.each([
  ['Handel=Bandit', /"Handel" is not a keyword. Did you mean "Handle"/],
  ['Dir=x', /Did you mean "Directory"/],
  ['Chanel 5=x', /Did you mean "Channel 05"/],
  ['Channel 20=x', /"Channel 01" to "Channel 19"/],
  ['Flavour=x', /^"Flavour" is not a keyword.$/],
  ['constructor=x', /not a keyword/],
  ['Refresh=30', /from 1 to 29, not "30"/],
  ['Refresh=1.5', /whole number/],
  ['Sound=maybe', /Yes or No/],
  ['Handle=Seventeen letters', /up to 16/],
  ['Directory="C:\\x', /no closing/],
  ['Directory=', /must name a folder/],
  ['Handle Bandit', /no "="/],
])('says what is wrong with %j, and reads the other lines', (bad, cause) => {
  const text = `Logfile=a\r\n${bad}\r\nRegistration=b`
  expect(parseConfig(text).problems).toEqual([{ line: 2, cause: expect.stringMatching(cause) }])
  expect(valuesOf(text)).toEqual({ Logfile: 'a', Registration: 'b' })
})

const anyLine = fc.string({ unit: 'binary' }).map((text) => text.replace(/[\r\n]/g, ''))
const lineEnd = fc.constantFrom('\n', '\r\n', '\r')

test('case, spacing, quotes, comments, line ends and junk around a line do not change its value', () => {
  const gap = fc.constantFrom('', ' ', '\t', ' \u00a0')
  const setting = fc.oneof(
    fc.tuple(fc.constant('Directory'), fc.stringMatching(/^[A-Z]:(\\[a-z0-9 ()]{0,6}[a-z]){1,3}\\?$/)),
    fc.tuple(fc.constant('Channel 12'), fc.stringMatching(/^[A-Za-zäß日]{1,20}$/)),
    fc.tuple(fc.constant('Refresh'), fc.integer({ min: 1, max: 29 })),
  )
  const spelled = setting.chain(([keyword, value]) =>
    fc
      .tuple(
        gap,
        fc.mixedCase(fc.constant(keyword)),
        gap,
        gap,
        fc.constantFrom('', '"', "'"),
        fc.constantFrom('', ' ; why', '\t# why'),
      )
      .map(([a, word, b, c, quote, comment]) => ({
        keyword,
        value,
        text: `${a}${word}${b}=${c}${quote}${value}${quote}${comment}`,
      })),
  )
  fc.assert(
    fc.property(spelled, fc.array(anyLine), lineEnd, ({ keyword, value, text }, junk, end) => {
      const { entries } = parseConfig([...junk, text, ...junk].join(end))
      expect(entries).toContainEqual({ keyword, value, line: junk.length + 1 })
    }),
  )
})

test('no text makes the parser throw, and no line is both taken and refused', () => {
  const nearMiss = fc
    .tuple(fc.constantFrom('Handle', 'Refresh', 'Directory', 'Channel 3', 'Theme'), anyLine)
    .map((pair) => pair.join('='))
  fc.assert(
    fc.property(fc.array(fc.oneof(anyLine, nearMiss)), (lines) => {
      const { entries, problems } = parseConfig(lines.join('\n'))
      const numbers = [...entries, ...problems].map(({ line }) => line)
      expect(new Set(numbers).size).toBe(numbers.length)
    }),
  )
})

test('a saved setting reads back, and the other lines stay as they were', () => {
  const handle = fc
    .string({ unit: fc.constantFrom(...'ab ;#"\'=\\é') })
    .map(tidyHandle)
    .filter((text) => !handleProblem(text))
  fc.assert(
    fc.property(handle, lineEnd, fc.boolean(), (value, end, isThere) => {
      const others = ['; Handle=commented', 'Sound = No', 'nonsense']
      const before = [...others.slice(0, 2), ...(isThere ? ['handle = Old'] : []), others[2]].join(end)
      const after = withSetting(before, 'Handle', value, '\n')
      expect(valuesOf(after)).toEqual({ Handle: value, Sound: false })
      expect(after.split(end).filter((line) => line && !/^handle/i.test(line))).toEqual(others)
    }),
  )
})

test('a misspelt keyword in Lock is reported, and the others are still locked', () => {
  const text = 'Lock=Handle, Thme, channel'
  expect(valuesOf(text)).toEqual({ Lock: 'Handle, Channel' })
  expect(parseConfig(text).problems).toEqual([
    { line: 1, cause: 'Lock has a mistake. "Thme" is not a keyword. Did you mean "Theme"?' },
  ])
})

test('the table is in alphabetical order, and cb config lists Directory and Handle first', () => {
  expect(FIXED_KEYWORDS).toEqual(FIXED_KEYWORDS.toSorted())
  expect(Object.keys(defaultSettings('folder', 'me')).slice(0, 2)).toEqual(['Directory', 'Handle'])
})

const documentation = readFileSync(new URL('../../../../docs/configuration.md', import.meta.url), 'utf8')
const documentedRows = documentation
  .split('\n')
  .filter((line) => line.startsWith('|'))
  .map((line) => line.split('|').slice(1, -1))

test.each(FIXED_KEYWORDS)('docs/configuration.md has a row for %s, with its default', (keyword) => {
  const row = documentedRows.find(([keywords]) => keywords.includes(`\`${keyword}\``))
  expect(row).toBeDefined()
  const { defaultValue } = SETTING_DEFINITIONS[keyword]
  // The document describes an empty default in words.
  if (defaultValue !== '') expect(row.at(-1).trim()).toBe(`\`${spellValue(defaultValue)}\``)
})

test('takes the original flags, and leaves the rest', () => {
  expect(takeFlags(['-hCrazy Ivan!', 'a.cfg', '-#42', '-o', '-h', '--', '-hello'])).toEqual({
    flags: { handle: 'Crazy Ivan!', serial: '42', help: false },
    rest: ['a.cfg', '-h', '--', '-hello'],
  })
})
