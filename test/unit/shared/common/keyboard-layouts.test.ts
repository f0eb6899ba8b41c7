import { describe, expect, test } from 'vitest'
import { keysOf } from '../../../../shared/common/commands/command'
import { chordOf, isCharacterKey, letterOf } from '../../../../shared/common/commands/key-presses'
import { COMMAND_IDS, commandForChord, commandOf } from '../../../../shared/common/commands/table'

const US = "1 2 3 4 5 6 7 8 9 0 - = q w e r t y u i o p [ ] a s d f g h j k l ; ' z x c v b n m , . /".split(
  ' ',
)
const SIGN_CODES = {
  '-': 'Minus',
  '=': 'Equal',
  '[': 'BracketLeft',
  ']': 'BracketRight',
  ';': 'Semicolon',
  "'": 'Quote',
  ',': 'Comma',
  '.': 'Period',
  '/': 'Slash',
}
const CODES = US.map((key) => SIGN_CODES[key] ?? (/\d/.test(key) ? `Digit${key}` : `Key${key.toUpperCase()}`))

/** What the keys give without Shift, in the order of `US`. */
const OTHER_SCRIPTS = {
  Russian: '1 2 3 4 5 6 7 8 9 0 - = й ц у к е н г ш щ з х ъ ф ы в а п р о л д ж э я ч с м и т ь б ю .',
  Greek: "1 2 3 4 5 6 7 8 9 0 - = ; ς ε ρ τ υ θ ι ο π [ ] α σ δ φ γ η ξ κ λ Dead ' ζ χ ψ ω β ν μ , . /",
  Hebrew: "1 2 3 4 5 6 7 8 9 0 - = / ' ק ר א ט ו ן ם פ ] [ ש ד ג כ ע י ח ל ך ף , ז ס ב ה נ מ צ ת ץ .",
  Arabic: '١ ٢ ٣ ٤ ٥ ٦ ٧ ٨ ٩ ٠ - = ض ص ث ق ف غ ع ه خ ح ج د ش س ي ب ل ا ت ن م ك ط ئ ء ؤ ر لا ى ة و ز ظ',
}
const LATIN = {
  AZERTY: '& é " \' ( - è _ ç à ) = a z e r t y u i o p Dead $ q s d f g h j k l m ù w x c v b n , ; : !',
  QWERTZ: '1 2 3 4 5 6 7 8 9 0 ß Dead q w e r t z u i o p ü + a s d f g h j k l ö ä y x c v b n m , . -',
  Dvorak: "1 2 3 4 5 6 7 8 9 0 [ ] ' , . p y f g c r l / = a o e u i d h t n s - ; q j k x b m w v z",
}

const press = (key, code, ...held) => ({
  key,
  code,
  ...Object.fromEntries(held.map((name) => [`${name}Key`, true])),
})

const shortcutsOf = (isMac) =>
  COMMAND_IDS.flatMap((id) => keysOf(commandOf(id), isMac)).filter((chord) => /-(.|Plus|Minus)$/.test(chord))

describe.each(Object.entries({ ...OTHER_SCRIPTS, ...LATIN }))('on the %s layout', (name, row) => {
  const keys = row.split(' ')

  test.each([false, true])(
    'each shortcut is on the key with its label, and on no other (macOS: %s)',
    (isMac) => {
      // Digits stand on the same keys everywhere.
      const labels =
        name in LATIN ? keys.map((key, at) => [key, /\d/.test(US[at]) && US[at]]) : US.map((key) => [key])
      for (const chord of shortcutsOf(isMac)) {
        const held = chord.toLowerCase().replace('cmd', 'meta').split('-')
        const last = held.pop()
        const wanted = { plus: ['+', '='], minus: ['-'] }[last] ?? [last]
        const firing = CODES.filter((code, at) => chordOf(press(keys[at], code, ...held)) === chord)
        const labeled = CODES.filter((_, at) => labels[at].some((label) => wanted.includes(label)))
        // Hebrew has a comma of its own beside the American one.
        const others = name === 'Hebrew' && last === ',' ? ['Quote'] : []
        expect(labeled, chord).not.toEqual([])
        expect(firing, chord).toEqual([...others, ...labeled])
      }
    },
  )

  test('each letter of a menu is on one key', () => {
    const letters = CODES.flatMap((code, at) => letterOf(press(keys[at], code)) ?? [])
    expect(letters.sort().join('')).toBe('ABCDEFGHIJKLMNOPQRSTUVWXYZ')
  })
})

test.for([
  ['Arabic', '\u064c', 'KeyR', 'Ctrl-Shift-R'],
  ['Russian', 'К', 'KeyR', 'Ctrl-Shift-R'],
  ['Hebrew', 'R', 'KeyR', 'Ctrl-Shift-R'],
  ['AZERTY', '0', 'Digit0', 'Ctrl-0'],
  ['AZERTY', '+', 'Equal', 'Ctrl-Plus'],
  ['Swiss', '+', 'Digit1', 'Ctrl-Plus'],
  ['Russian', ',', 'Slash', 'Ctrl-,'],
])('with Ctrl and Shift, %s %s on %s is %s', ([, key, code, chord]) => {
  expect(chordOf(press(key, code, 'ctrl', 'shift'))).toBe(chord)
})

test.for([
  ['AltGr+7', press('{', 'Digit7', 'ctrl', 'alt'), false],
  ['AltGr+0', press('@', 'Digit0', 'ctrl', 'alt'), false],
  ['AltGr+Q', press('@', 'KeyQ', 'ctrl', 'alt'), false],
  ['AltGr+A', press('ą', 'KeyA', 'ctrl', 'alt'), false],
  ['AltGr+Г', press('ґ', 'KeyU', 'ctrl', 'alt'), false],
  ['Option+C', press('ç', 'KeyC', 'alt'), true],
  ['Option+P', press('π', 'KeyP', 'alt'), true],
  ['Option+0', press('º', 'Digit0', 'alt'), true],
])('%s types its character', ([, pressed, isMac]) => {
  expect([commandForChord(chordOf(pressed), isMac), isCharacterKey(pressed)]).toEqual([undefined, true])
})
