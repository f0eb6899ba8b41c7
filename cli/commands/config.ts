import type { Command } from 'commander'
import { spellValue } from '../../shared/common/config/edit'
import { DEFAULT_SOURCE, type Keyword, type Setting, type Values } from '../../shared/common/config/settings'
import type { Config } from '../../shared/node/config/load'
import { FILES_ARGUMENT } from '../lib/options'
import { printToStderr, printRows, toEscapedJson } from '../lib/output'
import { readConfig, type Launch } from '../lib/launch'

const SOURCE_COLUMN = 40

function asText({ settings, profile, files }: Config): string[] {
  const rows = (Object.entries(settings) as [Keyword, Setting<Values[Keyword]>][])
    .filter(([keyword, { source }]) => !keyword.includes(' ') || source !== DEFAULT_SOURCE)
    .map(
      ([keyword, { value, source }]) =>
        `${`${keyword}=${spellValue(value)}`.padEnd(SOURCE_COLUMN)} (${source})`,
    )
  const read = files.length > 0 ? files.map((path) => `Read: ${path}`) : ['No config file was found.']
  return [...rows, '', `Profile: ${profile}`, ...read]
}

export function addConfigCommand(program: Command, launch: Launch): void {
  program
    .command('config')
    .description('show each setting and where it came from')
    .argument(...FILES_ARGUMENT)
    .option('--json', 'print one JSON object')
    .action(async (moreFiles: string[], { json }: { json?: true }) => {
      const loaded = await readConfig(launch, moreFiles)
      const { settings, warnings, files, profile } = loaded
      await printRows(json ? [toEscapedJson({ settings, warnings, files, profile })] : asText(loaded))
      if (!json) warnings.forEach(printToStderr)
    })
}
