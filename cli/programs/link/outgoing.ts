// What a line of the office becomes on its way to IRC.
import type { Line, Speech } from '../../../shared/common/model/line'
import { countOf, showControls, splitLines } from '../../../shared/common/text/text'
import { wordsOf } from '../../../shared/common/network/transcript'
import { relayPrefix } from '../../../shared/node/irc/relaying'

const MAX_ROWS = 50
const MAX_CHARACTERS = 19_000

export const LINK_SPEECH = { beep: false, color: false, origin: 'link' } as const

export interface OutgoingLine {
  id: string
  name: string
  speech: Speech
  /** As it looks on IRC, to know it by when another link sends it. */
  text: string
  queuedAt: number
}

export function toOutgoingLine(line: Line): OutgoingLine {
  const rows = splitLines(`${line.kind === 'roll' ? 'rolls ' : ''}${wordsOf(line)}`)
    .filter((row) => row.trim() !== '')
    .map(showControls)
  const cut = rows.length > MAX_ROWS ? [`[and ${countOf(rows.length - MAX_ROWS, 'more line')}]`] : []
  const text = [...rows.slice(0, MAX_ROWS), ...cut].join('\n').slice(0, MAX_CHARACTERS)
  const kind = line.kind === 'say' || line.kind === 'topic' ? line.kind : 'action'
  return {
    id: `${line.sender} ${line.id}`,
    name: line.handle,
    speech: { ...LINK_SPEECH, kind, text, isNotice: line.isNotice },
    text: relayPrefix(line.handle, kind) + (rows[0] ?? ''),
    queuedAt: performance.now(),
  }
}
