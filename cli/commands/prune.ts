import { join } from 'node:path'
import type { Command } from 'commander'
import { Unreachable } from '../../shared/common/errors'
import { countOf } from '../../shared/common/text'
import { prune as pruneShare } from '../../shared/node/admin/prune'
import { openShare } from '../../shared/node/program'
import { readManifest } from '../../shared/node/station/manifest'
import { shareProblem } from '../../shared/node/station/health'
import { EXIT } from '../exit'
import { complain, print } from '../output'
import { usableConfig, type Launch } from '../session'

export function prune(program: Command, launch: Launch): void {
  program
    .command('prune')
    .description('remove the lines and attachments that are older than Keep= allows')
    .option('--dry-run', 'only list them')
    .action(async ({ dryRun = false }: { dryRun?: boolean }) => {
      const { settings } = await usableConfig(launch)
      if (!Object.entries(settings).some(([keyword, { value }]) => keyword.startsWith('Keep') && value)) {
        complain('CB_SITE.CFG sets no Keep=, so everything is kept.')
        return
      }
      const directory = settings.Directory.value
      const share = openShare(directory, () => undefined)
      let count = 0
      try {
        // Refuses a share of a newer format.
        await readManifest(share)
        for await (const { path, problem } of pruneShare(share, settings, dryRun)) {
          if (problem === undefined) {
            count++
            await print([join(...path)])
          } else {
            complain(`Cannot prune ${join(...path)}: ${problem}.`)
            process.exitCode = EXIT.failed
          }
        }
      } catch (error) {
        throw new Unreachable(shareProblem(directory, 'write to', error))
      } finally {
        complain(`${dryRun ? 'Would remove' : 'Removed'} ${countOf(count, 'file')}.`)
        await share.close()
      }
    })
}
