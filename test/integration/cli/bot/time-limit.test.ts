import { expect, test } from 'vitest'
import { evaluate, withTimeLimit } from '../../../../cli/programs/bot/scheme/engine'
import { setUpGuile } from '../../../../cli/programs/bot/scheme/guile'
import { readForms } from '../../../../cli/programs/bot/scheme/reader'

test('a pattern that takes for ever is stopped too', () => {
  setUpGuile()
  const [{ form }] = readForms(`(string-match "^(a+)+$" "${'a'.repeat(60)}b")`, 'a.scm')
  expect(() => withTimeLimit(() => evaluate(form))).toThrow('within 3 seconds')
})
