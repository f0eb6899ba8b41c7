import fc from 'fast-check'
import { expect, test } from 'vitest'
import { directionAfter } from '../../../../shared/common/mentions/direction'
import { findMentions } from '../../../../shared/common/mentions/find'
import { mentionNamesOf } from '../../../../shared/common/mentions/names'
import { hasWholeWord } from '../../../../shared/common/text/whole-words'

/** Each person is "handle" or "handle=Full Name", and that text is also their key. */
const namesOf = (...people) =>
  mentionNamesOf(
    people.map((sender) => ({ sender, handle: sender.split('=')[0], name: sender.split('=')[1] })),
  )

const reached = (text, ...people) => findMentions(text, namesOf(...people)).flatMap(({ reaches }) => reaches)

test.for([
  ['(ann)', true],
  ['Ann:', true],
  ['@ANN', true],
  ['＠Ann', true],
  ["Ann's", true],
  ['Ánn', true],
  ['planning, Ann.', true],
  ['Bob/Ann', true],
  ['Ann - look', true],
  ['**Ann**', true],
  ['_Ann_', true],
  ['こんにちはannさん', true],
  ['planning', false],
  ['anné', false],
  ['ann_b', false],
  ['@Ann-Marie', false],
  ['Mary-Ann', false],
  ['ann.xlsx', false],
  ['https://example.com/ann/x', false],
  ['www.example.com/?to=@ann', false],
  ['ann@example.com', false],
  ['ann@corp.local', false],
  ['example.com/ann/x', false],
  ['ftp://files/ann', false],
  ['in /home/ann', false],
  ['OFFICE\\ann', false],
  ['Bob/Carl/Ann', true],
  ['Ann,https://example.com/x', true],
  ['\\\\fs1\\home\\ann\\plan.xlsx', false],
  ['"S:\\Ann and Bob\\plan.xlsx"', false],
  ['`@ann`', false],
  ['```\nann = 1\n```', false],
])('"%s" mentions the handle ann: %s', ([text, isMention]) => {
  expect(reached(text, 'ann')).toEqual(isMention ? ['ann'] : [])
})

test.for([
  ['ar=Ann Richardson', ['@Ann', 'Ann:', 'thanks ann', '@Ann  Richardson', 'ann\u00a0richardson?', '@ar']],
  ['Ann Richardson', ['@Ann', 'Ann, look', '@Ann Richardson']],
  ['as=Dr. Ann Smith', ['@Ann', '@Ann Smith', '@Dr. Ann Smith']],
  ['as=Smith, Ann (Sales)', ['@Ann', 'Ann Smith']],
  ['ams=Ann Marie Smith', ['@Ann', '@Ann Marie', '@Ann Smith']],
  ['tt=田中 太郎', ['田中さん', '@田中太郎']],
  ['wt=Will Turner', ['@will', 'Will, can you come?', 'Will?', 'Please ask Will about it', 'will turner']],
])('%s is reached by %j, once each', ([person, texts]) => {
  for (const text of texts) expect(reached(text, person, 'Bob'), text).toEqual([person])
})

test.for([
  ['as=Dr. Ann Smith', ['@Dr', 'Smith']],
  ['js=J. Smith', ['plan J.', 'a j b']],
  ['wt=Will Turner', ['Will you come?', 'we will see', 'Done. Will do']],
  ['The Boss', ['The printer is out', 'on the desk']],
])('%s is not reached by %j', ([person, texts]) => {
  for (const text of texts) expect(reached(text, person), text).toEqual([])
})

test('the longest name counts, and a handle counts before a first name', () => {
  for (const other of ['Ann Marie', 'am=Ann Marie', 'ams=Ann Marie Smith']) {
    expect(reached('@Ann Marie please', 'Ann', other)).toEqual([other])
    expect(reached('@Ann please', 'Ann', other)).toEqual(['Ann'])
    expect(reached('@Ann Mariendorf is closed', 'Ann', other)).toEqual(['Ann'])
  }
})

test('a first name that two colleagues have reaches neither, unless they are one person on two PCs', () => {
  const anns = ['ar=Ann Richardson', 'al=Ann Lee']
  expect(findMentions('@Ann', namesOf(...anns))).toMatchObject([{ reaches: [], couldBe: anns }])
  expect(reached('@Ann Lee', ...anns)).toEqual([anns[1]])
  expect(reached('@Ann', 'desk=Ann Lee', 'laptop=Ann Lee')).toHaveLength(2)
})

test('a mention is located in the text as it was written', () => {
  const text = 'Straße ﬁ 😀 @Jose\u0301  Núñez, and @nobody.'
  const found = findMentions(text, namesOf('jn=José Núñez')).map(({ start, end }) => text.slice(start, end))
  expect(found).toEqual(['@Jose\u0301  Núñez', '@nobody'])
})

test('mentions lie within the text, in order and apart', () => {
  const pieces = fc.constantFrom(
    '@',
    '＠',
    'Ann',
    ' ',
    'Marie',
    '-',
    '.',
    'ß',
    '\u0301',
    '田中',
    '😀',
    '`',
    '\n',
    '℀',
  )
  const names = namesOf('Ann', 'Ann Marie', '田中', '😀', 'c')
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 30 }), (parts) => {
      const text = parts.join('')
      let last = 0
      for (const { start, end } of findMentions(text, names)) {
        expect([start >= last, end > start, end <= text.length]).toEqual([true, true, true])
        last = end
      }
    }),
  )
})

test.for([
  ['@דנה please check, thanks!', 'ltr'],
  ['@Ann שלום, מה נשמע?', 'rtl'],
  ['@Ann Richardson, @Bob: 12 مرحبا', 'rtl'],
  ['Ann: שלום', 'rtl'],
  ['Hello @דנה', 'auto'],
  ['שלום @Ann please', 'auto'],
  ['@Ann', 'auto'],
])('the direction of "%s" is %s', ([text, direction]) => {
  expect(directionAfter(findMentions(text, namesOf('ar=Ann Richardson')), text)).toBe(direction)
})

test('a watch word counts as a whole word, in any case and with any accents', () => {
  const texts = ['to the CAFE!', 'cafeteria', 'x_cafe']
  expect(texts.map((text) => hasWholeWord(text, ['café', '']))).toEqual([true, false, false])
})
