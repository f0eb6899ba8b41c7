import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { format, resolveConfig } from 'prettier'
import { expect, test } from 'vitest'
import { BUILT_IN_COMMANDS } from '../../../../cli/programs/bot/commands/table'
import { LEVELS } from '../../../../cli/programs/bot/files/lists'

// `npm test -- unit bot/docs -u` writes the table.
test('docs/bot.md has the commands of the table', async () => {
  const path = join(import.meta.dirname, '../../../../docs/bot.md')
  const rows = [...BUILT_IN_COMMANDS].map(([name, { usage, summary, level, needsChannel, isForIrc }]) => {
    const typed = [name, needsChannel && '[#CHANNEL]', usage].filter(Boolean).join(' ')
    return `| \`${typed.replaceAll('|', '\\|')}\` | ${LEVELS[level]} | ${summary}${isForIrc ? '. IRC only' : ''} |`
  })
  const table = ['| Command | Level | Does |', '| - | - | - |', ...rows].join('\n')
  const text = readFileSync(path, 'utf8').replace(/(?<=-u"\. -->\n)[^]*/, () => `\n${table}\n`)
  await expect(await format(text, { ...(await resolveConfig(path)), filepath: path })).toMatchFileSnapshot(
    path,
  )
})
