import type { AmendedLine } from '../model/amendments'
import { isPrivate, twoDigits } from '../model/channels'
import { localDateTime } from '../text/dates'
import { formatSize, safeFileName } from '../text/file-names'
import type { Amendment, UnsentLine } from '../model/line'
import { describeAside } from '../rules/describe'

const VERBS: Record<(AmendedLine | Amendment)['kind'], string> = {
  say: '',
  action: '',
  topic: ' set the topic',
  noise: '',
  roll: '',
  edit: ' changed a line to',
  delete: ' deleted a line',
  react: ' reacted',
  unreact: ' took back',
  delivered: ' got a line',
  read: ' read a line',
  query: ' asked',
  answer: ' answered',
}

/** The text, and the name of the attachment. */
export const wordsOf = ({ text, file }: Pick<UnsentLine, 'text' | 'file'>): string =>
  [text, file && `[file ${safeFileName(file.name)}, ${formatSize(file.size)}]`].filter(Boolean).join(' ')

/** A line as plain text. Later lines of a message are indented, so that they cannot pass for someone else's. */
export function lineAsText(line: AmendedLine | Amendment): string {
  const { time, channel, handle, kind, scrambled, to, via } = line
  const place = isPrivate(channel) ? ' PM' : `${scrambled ? '@' : ' '}${twoDigits(channel)}`
  const start = `${localDateTime(time)} ${place}  `
  const notes = [
    via && `via ${via.handle}`,
    'aside' in line && line.aside && describeAside(line.aside),
  ].filter(Boolean)
  const who = `${handle}${to ? ` to ${to.handle}` : ''}${notes.length > 0 ? ` (${notes.join(', ')})` : ''}`
  const words = wordsOf(line).replace(/\r?\n/g, `\n${' '.repeat(start.length + 2)}`)
  if (kind === 'noise') return `${start}* ${who}: <${words}>`
  // In the space that is empty in front of every handle.
  if (kind === 'roll') return `${start.slice(0, -2)}# ${who} rolled ${words}`
  if (kind === 'action') return `${start}* ${who} ${words}`
  return `${start}${who}${VERBS[kind]}${words && `: ${words}`}${'edited' in line ? ' (edited)' : ''}`
}

/** Where a line has its channel, a note has dashes. */
export const annotationAsText = (time: number, text: string): string =>
  `${localDateTime(time)}  --  ${text.replace(/\s*\n\s*/g, ' ')}`
