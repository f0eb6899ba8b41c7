// A line as the terminal programs show it. No typed text can start a row as another kind of line does.
import type { AmendedLine } from '../../shared/common/model/amendments'
import type { Amendment, Person } from '../../shared/common/model/line'
import { describeAside } from '../../shared/common/rules/describe'
import { wordsOf } from '../../shared/common/network/transcript'

export const labelOf = ({ handle, via }: Person): string => (via ? `${handle} (via ${via.handle})` : handle)

/** Later rows of a message are indented by at least two, and a handle never starts with a space. So one space marks a roll. */
export const ROLL_MARK = ' [dice] '

/** @param who The speaker, as they are to be named. */
export function lineText(line: AmendedLine, who = labelOf(line)): string {
  const { kind, to, aside, fromFile, edited } = line
  const words = wordsOf(line) + (edited ? ' (edited)' : '')
  const note = to ? `private, to ${to.handle}` : aside && describeAside(aside)
  const name = note === undefined ? who : `${who} [${note}]`
  switch (kind) {
    case 'action':
      return `* ${name} ${words}`
    case 'noise':
      return note === undefined && words.includes(line.handle) ? `<${words}>` : `<${name}: ${words}>`
    case 'roll':
      return `${ROLL_MARK}${name} rolls ${words}`
    case 'topic':
      return `---- ${name} ${words === '' ? 'cleared the topic' : `set the topic: ${words}`}`
    case 'say':
      return `${name}${fromFile ? '|' : ':'} ${words}`
  }
}

/** Gives undefined for those that are not worth a row. */
export function amendmentText(amendment: Amendment): string | undefined {
  const { kind, text } = amendment
  const deed = { edit: `changed a line to: ${text}`, delete: 'deleted a line', react: `reacted with ${text}` }
  return kind in deed ? `---- ${labelOf(amendment)} ${deed[kind as keyof typeof deed]}` : undefined
}
