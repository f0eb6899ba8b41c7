import type { AmendedLine } from './amendments'
import { isPrivate, twoDigits } from './channels'
import { localDateTime } from './dates'
import { formatSize, safeFileName } from './file-names'
import type { Amendment, UnsentLine } from './line'

const VERBS: Record<(AmendedLine | Amendment)['kind'], string> = {
  say: '',
  action: '',
  topic: ' set the topic',
  edit: ' changed a line to',
  delete: ' deleted a line',
  react: ' reacted',
  unreact: ' took back',
  delivered: ' got a line',
  read: ' read a line',
}

/** The text, and the name of the attachment. */
export const wordsOf = ({ text, file }: Pick<UnsentLine, 'text' | 'file'>): string =>
  [text, file && `[file ${safeFileName(file.name)}, ${formatSize(file.size)}]`].filter(Boolean).join(' ')

/** A line as plain text. Later lines of a message are indented, so that they cannot pass for someone else's. */
export function lineAsText(line: AmendedLine | Amendment): string {
  const { time, channel, handle, kind, scrambled, to } = line
  const place = isPrivate(channel) ? ' PM' : `${scrambled ? '@' : ' '}${twoDigits(channel)}`
  const start = `${localDateTime(time)} ${place}  `
  const who = to ? `${handle} to ${to.handle}` : handle
  const words = wordsOf(line).replace(/\r?\n/g, `\n${' '.repeat(start.length + 2)}`)
  if (kind === 'action') return `${start}* ${who} ${words}`
  return `${start}${who}${VERBS[kind]}${words && `: ${words}`}${'edited' in line ? ' (edited)' : ''}`
}

/** Where a line has its channel, a note has dashes. */
export const annotationAsText = (time: number, text: string): string =>
  `${localDateTime(time)}  --  ${text.replace(/\s*\n\s*/g, ' ')}`
