import { join } from 'node:path'
import type { Command } from 'commander'
import type { Settings } from '../../shared/common/config/settings'
import { cardPath } from '../../shared/common/format/share-paths'
import { Refusal, Unreachable } from '../../shared/common/model/errors'
import { describeGap } from '../../shared/common/model/gaps'
import { countOf } from '../../shared/common/text/text'
import { planPruning } from '../../shared/node/admin/prune'
import { removeCards } from '../../shared/node/admin/superseded-cards'
import type { Config } from '../../shared/node/config/load'
import { openShare } from '../../shared/node/config/installation'
import type { Share } from '../../shared/node/share/share'
import { pathsOf, removeDayFiles, removeFiles, type Removal } from '../../shared/node/storage/erase'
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

async function prune(share: Share, settings: Settings, isDryRun: boolean): Promise<void> {
  const { expired, pointers, superseded, gaps, warnings } = await planPruning(share, settings)
  for (const warning of warnings) printToStderr(warning)
  for (const gap of new Map(gaps.map((each) => [each.channel, each])).values()) {
    printToStderr(`${describeGap(gap)} Those lines may need the old attachments there, so these are kept.`)
    process.exitCode = EXIT.failed
  }
  if (superseded.doubt !== undefined) {
    printToStderr(`No card is removed, because ${superseded.doubt}.`)
    process.exitCode = EXIT.failed
  }
  const paths = [
    ...superseded.cards.map(({ station }) => cardPath(station)),
    ...expired.flatMap(pathsOf),
    ...pointers,
  ]
  // The cards go first, while what the markers said about their stations is fresh.
  const batches = isDryRun
    ? [paths.map((path): Removal => ({ path }))]
    : [
        removeCards(share, superseded.cards),
        ...expired.map((files) => removeDayFiles(share, files)),
        removeFiles(share, pointers),
      ]
  let count = 0
  try {
    for (const removals of batches) {
      for await (const { path, problem } of removals) {
        if (problem === undefined) {
          count++
          await printRows([join(...path)])
        } else {
          printToStderr(`Cannot prune ${join(...path)}: ${problem}.`)
          process.exitCode = EXIT.failed
        }
      }
    }
  } finally {
    printToStderr(
      `${isDryRun ? 'Would remove' : 'Removed'} ${countOf(count, 'file')} from ${settings.Directory.value}.`,
    )
  }
}

export function addPruneCommand(program: Command, launch: Launch): void {
  program
    .command('prune')
    .description('remove the lines and attachments that are older than Keep= allows, and superseded cards')
    .option('--dry-run', 'list the files without removing them')
    .action(async ({ dryRun = false }: { dryRun?: boolean }) => {
      const config = await usableConfig(launch)
      const { settings } = config
      requireSoundSiteConfig(config)
      if (!Object.entries(settings).some(([keyword, { value }]) => keyword.startsWith('Keep') && value))
        printToStderr('CB_SITE.CFG sets no Keep=, so all lines and attachments are kept.')
      const directory = settings.Directory.value
      const share = openShare(directory, () => undefined)
      try {
        await prune(share, settings, dryRun)
      } catch (error) {
        throw error instanceof Refusal ? error : new Unreachable(shareProblem(directory, 'write to', error))
      } finally {
        await share.close()
      }
    })
}
