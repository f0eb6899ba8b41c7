import { join } from 'node:path'
import type { Command } from 'commander'
import { Refusal, Unreachable } from '../../shared/common/model/errors'
import { countOf } from '../../shared/common/text/text'
import { pruneShare } from '../../shared/node/admin/prune'
import type { Config } from '../../shared/node/config/load'
import { openShare } from '../../shared/node/config/installation'
import { readManifest } from '../../shared/node/storage/manifest'
import { shareProblem } from '../../shared/node/storage/share-problem'
import { EXIT } from '../lib/exit'
import { printToStderr, printRows } from '../lib/output'
import { usableConfig, type Launch } from '../lib/launch'

/**
 * Refuses to prune if the site's config has a mistake or is for another share. A mistyped "Keep 09=" would
 * put that channel under the general Keep=, and deleting cannot be undone.
 */
function requireSoundSiteConfig({ site, settings: { Directory } }: Config): void {
  if (!site) return
  if (site.warnings.length > 0) throw new Refusal(`Nothing was removed. Correct ${site.path} first.`)
  const meant = site.entries.findLast(({ keyword }) => keyword === 'Directory')?.value ?? Directory.value
  if (meant !== Directory.value)
    throw new Refusal(
      `Nothing was removed. ${site.path} is for ${String(meant)}, but ${Directory.source} names ${Directory.value}.`,
    )
}

export function addPruneCommand(program: Command, launch: Launch): void {
  program
    .command('prune')
    .description('remove the lines and attachments that are older than Keep= allows')
    .option('--dry-run', 'list the files without removing them')
    .action(async ({ dryRun = false }: { dryRun?: boolean }) => {
      const config = await usableConfig(launch)
      const { settings } = config
      requireSoundSiteConfig(config)
      if (!Object.entries(settings).some(([keyword, { value }]) => keyword.startsWith('Keep') && value)) {
        printToStderr('CB_SITE.CFG sets no Keep=, so everything is kept.')
        return
      }
      const directory = settings.Directory.value
      const share = openShare(directory, () => undefined)
      let count = 0
      try {
        // Reading the manifest fails if the share has a newer format, and then nothing is pruned.
        await readManifest(share)
        for await (const { path, problem } of pruneShare(share, settings, dryRun)) {
          if (problem === undefined) {
            count++
            await printRows([join(...path)])
          } else {
            printToStderr(`Cannot prune ${join(...path)}: ${problem}.`)
            process.exitCode = EXIT.failed
          }
        }
      } catch (error) {
        throw new Unreachable(shareProblem(directory, 'write to', error))
      } finally {
        printToStderr(`${dryRun ? 'Would remove' : 'Removed'} ${countOf(count, 'file')} from ${directory}.`)
        await share.close()
      }
    })
}
