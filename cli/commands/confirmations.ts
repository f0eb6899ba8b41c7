import type { Command } from 'commander'
import { describeTally, tallyOf, type Tally } from '../../shared/common/announcements/confirmations'
import { readersOf } from '../../shared/common/announcements/readers'
import type { AmendedLine } from '../../shared/common/model/amendments'
import { isGroup, isPrivate } from '../../shared/common/model/channels'
import { groupIdOf } from '../../shared/common/model/group'
import { personOf, type Person } from '../../shared/common/model/person'
import { lineAsText } from '../../shared/common/network/transcript'
import { DAY_MS } from '../../shared/common/text/dates'
import { requireAnnouncements } from '../lib/announcing'
import { EXIT } from '../lib/exit'
import { GapWarnings } from '../lib/gap-warnings'
import { usableConfig, type Launch } from '../lib/launch'
import { chosenChannels, parseCount, withReadingOptions, type ReadingOptions } from '../lib/options'
import { printRows, printToStderr, toEscapedJson } from '../lib/output'
import { readOffice } from '../lib/readers'
import { withStation } from '../lib/with-station'

const DEFAULT_DAYS = 90

interface TalliedLine extends Tally {
  line: AmendedLine
}

function asText(tallied: TalliedLine): string {
  const row = (label: string, people: readonly Person[]) =>
    people.length > 0 ? `  ${label}: ${people.map(({ handle }) => handle).join(', ')}` : []
  const { line, confirmed, waitingFor } = tallied
  return [
    lineAsText(line),
    `  ${describeTally(tallied)}`,
    row('Confirmed', confirmed),
    row('Not yet', waitingFor),
  ]
    .flat()
    .join('\n')
}

const asJson = ({ line: { id, time, channel, group, text }, confirmed, waitingFor }: TalliedLine): string =>
  toEscapedJson({
    id,
    time: new Date(time).toISOString(),
    channel: isPrivate(channel) ? null : channel,
    ...(isGroup(channel) && { group, groupId: groupIdOf(channel) }),
    text,
    confirmed: confirmed.map(personOf),
    waitingFor: waitingFor.map(personOf),
  })

export function addConfirmationsCommand(program: Command, launch: Launch): void {
  withReadingOptions(
    program.command('confirmations').description('show who has confirmed your lines, and who has not'),
  )
    .option('--days <N>', 'the lines of the last N days', parseCount, DEFAULT_DAYS)
    .action(async (files: string[], { channel, days, json }: ReadingOptions & { days: number }) => {
      const config = await usableConfig(launch, files)
      requireAnnouncements(config)
      const numbered = chosenChannels(channel, config.settings)
      await withStation(config, numbered, async (station) => {
        const warnings = new GapWarnings()
        await warnings.checkShare(station, config.settings.Directory.value)
        await station.share.flush()
        const chats = channel === undefined ? await station.archive.privateChannels(warnings.onGap) : []
        const tallies = await Promise.all(
          [...numbered, ...chats].map(async (each): Promise<TalliedLine[]> => {
            const { lines, gaps } = await station.announcements.askingLines(
              each,
              station.share.now - days * DAY_MS,
            )
            gaps.forEach(warnings.onGap)
            const own = lines.filter(({ sender }) => sender === station.me.sender)
            if (own.length === 0) return []
            const office = await readOffice(station, each)
            return own.map((line) => ({ line, ...tallyOf(line, readersOf(each, office, line.time)) }))
          }),
        )
        const all = tallies.flat().sort((a, b) => a.line.time - b.line.time)
        await printRows(all.map(json ? asJson : asText))
        if (all.length === 0 && !json)
          printToStderr(
            'No line of yours that asks for confirmation was found. A scrambled one needs CBPASSWORD.',
          )
        warnings.finish()
        if (warnings.hasFailed) process.exitCode = EXIT.failed
      })
    })
}
