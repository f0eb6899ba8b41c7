import fc from 'fast-check'
import iconv from 'iconv-lite'
import { describe, expect, test } from 'vitest'
import { guessCodePage } from '../../../../shared/node/util/code-page-guess'
import { decodeText, encodeText, mayBeMisread } from '../../../../shared/node/util/text-encoding'
import { NAMES } from './code-page-names'

function outcomeOf(text, page, language) {
  const bytes = iconv.encode(text, page)
  const { name, doubtful } = guessCodePage(bytes, [language])
  const isRight = iconv.decode(bytes, name) === text
  return doubtful ? (isRight ? 'right, with a warning' : 'warned') : isRight ? 'right' : 'garbled'
}

const WESTERN_LANGUAGES = ['de', 'fr', 'es', 'pt', 'it', 'da']

describe.each(NAMES)('one name in %s, saved in %s', (language, page, list) => {
  const names = list.split(', ')
  const namesWith = (outcome, system) =>
    names.filter((name) => outcomeOf(`Handle=Ann\r\nChannel 02=${name}\r\n`, page, system) === outcome)

  test('is never garbled in silence, on its own system or on an English one', () => {
    expect([...namesWith('garbled', language), ...namesWith('garbled', 'en-US')]).toEqual([])
  })

  test('is read right on its own system, as a rule without a warning', () => {
    const isDos = page === 'cp852' || page === 'cp866'
    expect(namesWith('warned', language).length).toBeLessThanOrEqual(isDos ? names.length / 2 : 0)
    expect(namesWith('right', language).length).toBeGreaterThanOrEqual(names.length / 3)
  })

  if (WESTERN_LANGUAGES.includes(language) && page === 'windows-1252')
    test('is read right on every system', () => {
      for (const system of ['en-US', 'pl', 'ru', 'tr', 'ja', 'zh-TW'])
        expect([...namesWith('warned', system), ...namesWith('garbled', system)], system).toEqual([])
    })
})

test.for([
  [
    'windows-1251',
    'Завтра в десять часов состоится общее собрание отдела. Просим всех подготовить отчёты за квартал.',
  ],
  ['shift_jis', '明日の十時から会議があります。皆さん、資料を準備しておいてください。よろしくお願いします。'],
  [
    'windows-1253',
    'Αύριο στις δέκα θα γίνει η συνάντηση του τμήματος. Παρακαλούμε να ετοιμάσετε τις αναφορές σας.',
  ],
])('a few sentences in %s need no hint', ([page, text]) => {
  expect(outcomeOf(text, page, 'en-US')).toBe('right')
})

test.for([
  '±5',
  '3 × 4',
  '£5',
  '5 €',
  '20 °C',
  '10 µm',
  '¼ of it',
  '© Acme',
  'Acme®',
  '§ 12',
  'a – b',
  'Viêt Nam',
  'Tromsø',
])('%s is still read as Western', (text) =>
  expect(outcomeOf(text, 'windows-1252', 'en-US')).toMatch(/^right/),
)

test('a Chinese name that happens to be valid UTF-8 is in doubt, and real UTF-8 is not', () => {
  expect(decodeText(iconv.encode('Channel 02=系统', 'gbk')).doubtful).toBe(true)
  for (const name of [...NAMES.flatMap(([, , list]) => list.split(', ')), 'Əli', 'Қазақ', 'Ștefan', 'Phương'])
    expect(decodeText(Buffer.from(`Name=${name}`))).toMatchObject({ text: `Name=${name}`, doubtful: false })
})

test('any bytes can be read, and what is read without doubt is saved unchanged', () => {
  fc.assert(
    fc.property(fc.uint8Array({ min: 0x20, maxLength: 12 }), (array) => {
      const decoded = decodeText(Buffer.from(array))
      const saved = decodeText(encodeText(decoded.text, decoded.encoding))
      expect(saved.text).toBe(decoded.text)
      if (!mayBeMisread(decoded)) expect(saved.encoding).toEqual(decoded.encoding)
    }),
  )
})
