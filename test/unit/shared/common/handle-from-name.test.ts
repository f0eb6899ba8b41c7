import fc from 'fast-check'
import { expect, test } from 'vitest'
import { handleFromName } from '../../../../shared/common/model/handle-from-name'
import { handleProblem } from '../../../../shared/common/model/handles'

test.each([
  ['  Ann   Richardson ', 'Ann Richardson'],
  ['Mary Jane Elizabeth Watson', 'Mary Watson'],
  ['Maximilian Oberhuber', 'Maximilian O'],
  ['Dr. Maximilian Oberhuber Jr.', 'Maximilian O'],
  ['Smith, Ann', 'Ann Smith'],
  ['Ann Smith, PhD', 'Ann Smith'],
  ['Ann Smith (Accounts payable)', 'Ann Smith'],
  ['Venkatanarasimharajuvaripeta', 'Venkatanarasimha'],
  ['山田 太郎', '山田 太郎'],
  ['\u200b', ''],
])('%j gives the handle %j', (name, handle) => expect(handleFromName(name)).toBe(handle))

test('any name gives a valid handle, or none', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme', maxLength: 64 }), (name) => {
      const handle = handleFromName(name)
      expect(handle && handleProblem(handle)).toBeFalsy()
    }),
  )
})
