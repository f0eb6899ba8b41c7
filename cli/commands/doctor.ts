import type { Command } from 'commander'
import { findingAsText } from '../../shared/common/model/findings'
import { diagnose } from '../../shared/node/admin/doctor'
import { openShare, VERSION } from '../../shared/node/config/installation'
import { EXIT } from '../lib/exit'
import { FILES_ARGUMENT } from '../lib/options'
import { printRows, toEscapedJson } from '../lib/output'
import { withStation } from '../lib/with-station'
import { readConfig, type Launch } from '../lib/launch'

export function addDoctorCommand(program: Command, launch: Launch): void {
  program
    .command('doctor')
    .description('check the set-up, and say how to fix what is wrong')
    .argument(...FILES_ARGUMENT)
    .option('--json', 'print one JSON object per check')
    .action(async (files: string[], { json }: { json?: true }) => {
      const config = await readConfig(launch, files)
      const checkSending = (channel: number) =>
        withStation(config, [channel], (station) => station.share.checkSending(channel))
      for await (const finding of diagnose(config, { openShare, version: VERSION, checkSending })) {
        await printRows([json ? toEscapedJson(finding) : findingAsText(finding)])
        if (finding.status === 'failure') process.exitCode = EXIT.failed
      }
    })
}
