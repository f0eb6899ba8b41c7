import fc from 'fast-check'
import { expect, test } from 'vitest'
import { ircLine, partsOf } from '../../../../shared/node/irc/lines'
import { parseServer } from '../../../../shared/node/irc/server'

test('no text can end a line, outgrow one, or lose a character', () => {
  const unit = fc.constantFrom('a', ' ', ':', '\r', '\n', '\0', '\x01', 'é', 'e\u0301', '日', '👩‍👩‍👧', 'QUIT')
  fc.assert(
    fc.property(
      fc.string({ unit, maxLength: 600, size: 'max' }),
      fc.integer({ min: 40, max: 400 }),
      (text, maxBytes) => {
        const parts = partsOf(text, maxBytes)
        const visible = (each) =>
          Array.from(each)
            .filter((character) => character > ' ')
            .join('')
        expect(visible(parts.join(''))).toBe(visible(text))
        for (const part of parts) {
          expect(Buffer.byteLength(part)).toBeLessThanOrEqual(maxBytes)
          expect(['\r', '\n', '\0', '\x01'].filter((control) => part.includes(control))).toEqual([])
          expect(part).not.toMatch(/^[\u0301\u200d]|\u200d$/)
        }
        expect(ircLine(['TOPIC', '#a'], text)).toMatch(/^TOPIC #a :[^\r\n\0]*$/)
        expect(Buffer.byteLength(ircLine(['TOPIC', '#a'], text))).toBeLessThanOrEqual(510)
      },
    ),
  )
  for (const word of ['a b', ':a', 'a\nQUIT', ''])
    expect(() => ircLine(['KICK', word])).toThrow('cannot be a name')
})

test('a server is written in any of the usual ways', () => {
  expect(
    ['a.test', 'a.test:6697', 'a.test:+1', '[::1]:7', '::1'].map((each) =>
      Object.values(parseServer(each)).join(),
    ),
  ).toEqual(['a.test,6667,false', 'a.test,6697,true', 'a.test,1,true', '::1,7,false', '::1,6667,false'])
  for (const wrong of ['a.test:70000', 'irc://a.test', ''])
    expect(() => parseServer(wrong)).toThrow(/is not a (port|server)/)
})
