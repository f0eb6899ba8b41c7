// What a line of the office becomes on its way to IRC.
import type { Line, LineKind, Speech } from '../../../shared/common/model/line'
import { countOf, showControls, splitLines } from '../../../shared/common/text/text'
import { textWithAttachment } from '../../../shared/common/network/transcript'
import { relayPrefix } from '../../../shared/node/irc/relaying'

const MAX_ROWS = 50
const MAX_CHARACTERS = 19_000

/** The fields of everything that a link says. `origin` keeps any link from carrying the line further. */
export const LINK_SPEECH = { beep: false, color: false, origin: 'link' } as const

export interface OutgoingLine {
  id: string
  name: string
  speech: Speech
  /** The first row as it looks on IRC, by which we recognise the line when another link sends it. */
  text: string
  queuedAt: number
}

/** IRC has no noises or rolls, so they cross as actions. `prefix` goes before the line's own words. */
const ON_IRC: Record<LineKind, { kind: LineKind; prefix: string }> = {
  say: { kind: 'say', prefix: '' },
  action: { kind: 'action', prefix: '' },
  topic: { kind: 'topic', prefix: '' },
  noise: { kind: 'action', prefix: '' },
  roll: { kind: 'action', prefix: 'rolls ' },
}

export function toOutgoingLine(line: Line): OutgoingLine {
  const { kind, prefix } = ON_IRC[line.kind]
  const rows = splitLines(prefix + textWithAttachment(line))
    .filter((row) => row.trim() !== '')
    .map(showControls)
  const cut = rows.length > MAX_ROWS ? [`[and ${countOf(rows.length - MAX_ROWS, 'more line')}]`] : []
  const kept = rows.slice(0, MAX_ROWS).join('\n')
  const shortened = kept.length > MAX_CHARACTERS ? ['[the rest is too long for IRC]'] : []
  const text = [kept.slice(0, MAX_CHARACTERS), ...shortened, ...cut].join('\n')
  return {
    id: `${line.sender} ${line.id}`,
    name: line.handle,
    speech: { ...LINK_SPEECH, kind, text, isNotice: line.isNotice },
    text: relayPrefix(line.handle, kind) + (rows[0] ?? ''),
    queuedAt: performance.now(),
  }
}
