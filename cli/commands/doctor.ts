import type { Command } from 'commander'
import { findingAsText } from '../../shared/common/findings'
import { diagnose } from '../../shared/node/admin/doctor'
import { openShare, VERSION } from '../../shared/node/program'
import { EXIT } from '../exit'
import { FILES_ARGUMENT } from '../options'
import { print, toJson } from '../output'
import { readConfig, type Launch } from '../session'

export function doctor(program: Command, launch: Launch): void {
  program
    .command('doctor')
    .description('check the set-up, and say how to fix what is wrong')
    .argument(...FILES_ARGUMENT)
    .option('--json', 'one JSON object per check')
    .action(async (files: string[], { json }: { json?: true }) => {
      for await (const finding of diagnose(await readConfig(launch, files), openShare, VERSION)) {
        await print([json ? toJson(finding) : findingAsText(finding)])
        if (finding.status === 'failure') process.exitCode = EXIT.failed
      }
    })
}
