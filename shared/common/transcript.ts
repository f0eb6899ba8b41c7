import { twoDigits } from './channels'
import { localDateTime } from './dates'
import type { Line } from './line'

/** A line as plain text. Later lines of a message are indented, so that they cannot pass for someone else's. */
export function lineAsText({ time, channel, handle, text, scrambled }: Line): string {
  const start = `${localDateTime(time)} ${scrambled ? '@' : ' '}${twoDigits(channel)}  `
  return `${start}${handle}: ${text.replace(/\r?\n/g, `\n${' '.repeat(start.length + 2)}`)}`
}

/** Where a line has its channel, a note has dashes. */
export const annotationAsText = (time: number, text: string): string =>
  `${localDateTime(time)}  --  ${text.replace(/\s*\n\s*/g, ' ')}`
