import type { Line, UnsentLine } from '../../../shared/common/model/line'
import { textWithAttachment } from '../../../shared/common/network/transcript'
import { localDate } from '../../../shared/common/text/dates'
import { displayNameOf } from '../../state/names'
import { timeFormats } from '../../state/times'

/** A noise starts with its maker's handle, which a row shows in a place of its own. */
export const shownTextOf = ({ kind, text, handle }: UnsentLine): string =>
  kind === 'noise' && text.startsWith(`${handle} `) ? text.slice(handle.length + 1) : text

function withName(line: UnsentLine): string {
  const name = displayNameOf(line) + (line.via ? ` (via ${line.via.handle})` : '')
  const words = textWithAttachment({ ...line, text: shownTextOf(line) })
  switch (line.kind) {
    case 'say':
      return `${name}: ${words}`
    case 'action':
    case 'noise':
      return `* ${name} ${words}`
    case 'topic':
      return words === '' ? `${name} cleared the topic` : `${name} set the topic: ${words}`
    case 'roll':
      return `${name} rolls ${words}`
  }
}

/** Several lines for the clipboard, each with its time and name. If they are of different days, each has its date. */
export function copiedTextOf(lines: readonly (Line | UnsentLine)[]): string {
  const formats = timeFormats()
  const days = new Set(lines.flatMap((line) => ('time' in line ? localDate(line.time) : [])))
  const when = (time: number) => `${days.size > 1 ? `${formats.date(time)} ` : ''}${formats.time(time)}`
  return lines
    .map((line) => `[${'time' in line ? when(line.time) : 'not sent'}] ${withName(line)}`)
    .join('\n')
}
