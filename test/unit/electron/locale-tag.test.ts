import fc from 'fast-check'
import { expect, test } from 'vitest'
import { localeTag, posixTimeLocale } from '../../../electron/shell/locale-tag'

test.each([
  ['de_DE.UTF-8', 'de-DE'],
  ['fr_FR@euro', 'fr-FR'],
  ['zh-Hans-CN', 'zh-Hans-CN'],
  ['es-419', 'es-419'],
  ['fi', 'fi'],
  ['en-US@rg=dezzzz', 'en-DE'],
  ['C', 'en-US'],
  ['C.UTF-8', 'en-US'],
  ['POSIX', 'en-US'],
  ['/usr/lib/locale/mine', 'en-US'],
  ['', 'en-US'],
])('the locale "%s" has the tag %s', (name, tag) => {
  expect(localeTag(name)).toBe(tag)
})

test('a choice of 12 or 24 hours goes into the tag', () => {
  expect([localeTag('en-US', 'h23'), localeTag('de-DE', 'h12')]).toEqual(['en-US-u-hc-h23', 'de-DE-u-hc-h12'])
})

test('Intl accepts the tag of any name', () => {
  const names = fc.oneof(fc.string(), fc.stringMatching(/^[a-zA-Z]{1,4}([-_.@][a-zA-Z0-9]{0,5}){0,3}$/))
  fc.assert(
    fc.property(names, (name) => void expect(Intl.getCanonicalLocales(localeTag(name))).toHaveLength(1)),
  )
})

test('LC_ALL comes before LC_TIME, and that before LANG', () => {
  expect(posixTimeLocale({ LC_ALL: 'C', LC_TIME: 'de_DE', LANG: 'fr_FR' })).toBe('C')
  expect(posixTimeLocale({ LC_ALL: '', LC_TIME: 'de_DE', LANG: 'fr_FR' })).toBe('de_DE')
  expect(posixTimeLocale({ LANG: 'fr_FR' })).toBe('fr_FR')
})
