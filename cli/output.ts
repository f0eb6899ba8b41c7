// Everything that cb prints passes through here, so that others' control characters never reach the terminal.
import type { Line } from '../shared/common/line'
import { CONTROL_CHARACTERS, showControls } from '../shared/common/text'
import { lineAsText } from '../shared/common/transcript'

export function complain(text: string): void {
  process.stderr.write(`cb: ${showControls(text)}\n`)
}

/** Resolves when the output has been taken, so that a long history does not pile up in memory. */
export function print(rows: readonly string[]): Promise<void> {
  return new Promise((resolve) => {
    process.stdout.write(rows.map((row) => `${showControls(row)}\n`).join(''), () => resolve())
  })
}

/** JSON itself escapes only the ASCII controls. */
export const toJson = (value: unknown): string =>
  JSON.stringify(value).replace(
    CONTROL_CHARACTERS,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )

export function lineAsJson({
  id,
  time,
  channel,
  kind,
  handle,
  sender,
  text,
  beep,
  color,
  scrambled,
}: Line): string {
  return toJson({
    id,
    time: new Date(time).toISOString(),
    channel,
    kind,
    handle,
    sender,
    text,
    beep,
    color,
    scrambled,
  })
}

export const printLines = (lines: readonly Line[], asJson: boolean | undefined): Promise<void> =>
  print(lines.map(asJson ? lineAsJson : lineAsText))
