import type { Command } from 'commander'
import { CHANNELS, twoDigits } from '../../shared/common/model/channels'
import { MAX_HANDLE_CHARACTERS } from '../../shared/common/model/limits'
import { signerOf } from '../../shared/common/model/person'
import type { Member } from '../../shared/common/network/network'
import { FILES_ARGUMENT } from '../lib/options'
import { printToStderr, printRows, toEscapedJson } from '../lib/output'
import { readRoster } from '../lib/read-roster'
import { withStation } from '../lib/with-station'
import { usableConfig, type Launch } from '../lib/launch'

/** An empty name or department is left out, like one that is not known. */
const detailsOf = ({ name, department, isQuiet }: Member) => ({
  ...(name && { name }),
  ...(department && { department }),
  ...(isQuiet && { doNotDisturb: true }),
})

function asText(member: Member): string {
  const { handle, channels, away, via, name, department, isQuiet } = member
  const where = channels.length === CHANNELS.length ? 'all channels' : channels.map(twoDigits).join(' ')
  const notes = [
    via && `(caller, via ${via.handle})`,
    away !== undefined && `(away${away && `: ${away}`})`,
    isQuiet && '(do not disturb)',
    [name, department].filter(Boolean).join(', '),
  ].filter(Boolean)
  return [handle.padEnd(MAX_HANDLE_CHARACTERS), signerOf(member), where, ...notes].join('  ')
}

const asJson = (member: Member): string => {
  const { handle, channels, away, aliases, via } = member
  return toEscapedJson({
    handle,
    sender: signerOf(member),
    channels,
    away,
    aliases,
    via: via?.handle,
    ...detailsOf(member),
  })
}

export function addWhoCommand(program: Command, launch: Launch): void {
  program
    .command('who')
    .description('list who is on the air, with their key and channels')
    .argument(...FILES_ARGUMENT)
    .option('--json', 'print one JSON object per line')
    .action(async (files: string[], { json }: { json?: true }) => {
      const config = await usableConfig(launch, files)
      await withStation(config, [], async (station) => {
        const members = await readRoster(station, config)
        await printRows(members.map(json ? asJson : asText))
        if (members.length === 0 && !json) printToStderr('Nobody is on the air.')
      })
    })
}
