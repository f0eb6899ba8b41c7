import fc from 'fast-check'
import { expect, test } from 'vitest'
import { safeFileName } from '../../../../shared/common/text/file-names'

test('any name becomes one that is safe on every disk', () => {
  expect(
    ['../../x.txt', 'C:\\a\\CON.txt', 'a\u202Egpj.exe', '.bashrc', 'x.exe. .', 'a:b', '..'].map(safeFileName),
  ).toEqual(['x.txt', '_CON.txt', 'agpj.exe', 'bashrc', 'x.exe', 'a_b', 'file'])
  const pieces = fc.oneof(
    fc.constantFrom('.', ' ', '/', '\\', 'nul', ':', '\0', '😀'.repeat(40)),
    fc.string({ unit: 'binary' }),
  )
  fc.assert(
    fc.property(fc.array(pieces), (parts) => {
      const name = safeFileName(parts.join(''))
      expect(name).toMatch(/^(?!nul(\.|$))(?![. ])[^\p{Cc}<>:"/\\|?*]+(?<![. ])$/iu)
      expect(Buffer.byteLength(name)).toBeLessThan(250)
    }),
    { numRuns: 2000 },
  )
})
