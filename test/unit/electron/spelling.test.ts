import { expect, test } from 'vitest'
import { chooseSpelling } from '../../../electron/shell/spelling'

const accepted = ['de', 'de-DE', 'en-GB', 'en-US', 'pt-BR', 'pt-PT']
const choose = (platform, preferred, isWanted = true) =>
  chooseSpelling({ platform, isWanted, preferred, accepted })
const OFF = { isOn: false, languages: [] }

test('spelling is checked only where the system does it, and only if the user wants it', () => {
  expect(choose('linux', ['en-US'])).toEqual(OFF)
  expect(choose('win32', ['en-US'], false)).toEqual(OFF)
  expect(choose('darwin', ['en-US'], false)).toEqual(OFF)
  expect(choose('darwin', ['fi-FI'])).toEqual({ isOn: true, languages: [] })
})

test("Windows checks in the user's languages, by codes that Electron accepts", () => {
  expect(choose('win32', ['en-US', 'de-AT', 'de-CH', 'ja', 'pt'])).toEqual({
    isOn: true,
    languages: ['en-US', 'de', 'pt-BR'],
  })
  expect(choose('win32', ['ja', 'zh-Hans-CN'])).toEqual(OFF)
})
