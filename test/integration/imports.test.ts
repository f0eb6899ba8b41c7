import { ESLint } from 'eslint'
import { expect, test } from 'vitest'
import { ROOT } from '../support/office'

const eslint = new ESLint({ cwd: ROOT })

test.each([
  ['renderer/x.js', '../shared/node/loop', false],
  ['renderer/log/x.js', 'node:fs', false],
  ['renderer/x.js', 'electron', false],
  ['renderer/x.js', '../shared/common/order', true],
  ['shared/common/x.js', '../node/loop', false],
  ['shared/common/x.js', 'path', false],
  ['shared/node/x.js', '../../electron/radio', false],
  ['electron/x.js', '../cli/output', false],
  ['electron/x.js', '../shared/node/loop', true],
  ['cli/x.js', 'electron', false],
])('%s may import %s: %s', async (filePath, source, isAllowed) => {
  const [{ messages }] = await eslint.lintText(`import '${source}'\n`, { filePath })
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(isAllowed ? [] : ['no-restricted-imports'])
})
