// The types of value that a setting can have, each with its parser.
import { isChannelNumber, LAST_CHANNEL } from '../model/channels'
import { Refusal } from '../model/errors'
import { handleProblem, tidyHandle } from '../model/handles'
import { MAX_NAME_CHARACTERS } from '../model/limits'
import { characterCount } from '../text/text'

/**
 * How a value is cut out of its line in a config file.
 * - word: a number, a choice or a list of them. Any ; or # starts a comment.
 * - text: a name, which may contain ; and #.
 * - path: like text, and %VAR% is filled in.
 * - command: the whole rest of the line, with its quotes and semicolons.
 */
export type ValueSyntax = 'word' | 'text' | 'path' | 'command'

export interface ValueType<T> {
  syntax: ValueSyntax
  /** Throws a `Refusal` that says what the value should be. */
  read: (text: string) => T
}

function refuse(problem: string): never {
  throw new Refusal(problem)
}

const wordsIn = (text: string): string[] => text.split(/[\s,]+/).filter(Boolean)

/** Accepts any text. */
export const asWritten = (syntax: ValueSyntax): ValueType<string> => ({ syntax, read: (text) => text })

export const yesOrNo: ValueType<boolean> = {
  syntax: 'word',
  read(text) {
    if (/^(yes|y|true|on|1)$/i.test(text)) return true
    if (/^(no|n|false|off|0)$/i.test(text)) return false
    return refuse(`It must be Yes or No, not "${text}".`)
  },
}

export const wholeNumberOf = (unit: string, least: number, most: number): ValueType<number> => ({
  syntax: 'word',
  read(text) {
    const value = /^\+?\d+(\.0+)?$/.test(text) ? Number(text) : -1
    if (value >= least && value <= most) return value
    return refuse(`It must be a whole number of ${unit} from ${least} to ${most}, not "${text}".`)
  },
})

export const choiceOf = <Choice extends string>(choices: readonly Choice[]): ValueType<Choice> => ({
  syntax: 'word',
  read: (text) =>
    choices.find((choice) => choice.toLowerCase() === text.toLowerCase()) ??
    refuse(`It must be one of ${choices.join(', ')}, not "${text}".`),
})

export const pathTo = (kind: 'file' | 'folder'): ValueType<string> => ({
  syntax: 'path',
  read: (text) => text || refuse(`It must name a ${kind}.`),
})

export const handleText: ValueType<string> = {
  syntax: 'text',
  read(text) {
    const problem = handleProblem(text)
    return problem === undefined ? tidyHandle(text) : refuse(problem)
  },
}

/** The name of a person, a department or a channel. `what` starts the refusal, as in "A department". */
export const nameText = (what: string): ValueType<string> => ({
  syntax: 'text',
  read: (text) =>
    characterCount(text) <= MAX_NAME_CHARACTERS
      ? tidyHandle(text)
      : refuse(`${what} can have up to ${MAX_NAME_CHARACTERS} characters.`),
})

/** Channel numbers, kept as text such as "1, 7". */
export const channelNumberList: ValueType<string> = {
  syntax: 'word',
  read(text) {
    const items = wordsIn(text)
    const wrong = items.find((item) => !/^\d+$/.test(item) || !isChannelNumber(Number(item)))
    if (wrong === undefined) return items.map(Number).join(', ')
    return refuse(`It must list channels from 1 to ${LAST_CHANNEL}, with commas between, not "${wrong}".`)
  },
}

/** Key fingerprints, kept as text with commas between them. */
export const fingerprintList: ValueType<string> = {
  syntax: 'word',
  read(text) {
    const items = wordsIn(text.toLowerCase())
    const wrong = items.find((item) => !/^[0-9a-f]{32}$/.test(item))
    if (wrong === undefined) return items.join(', ')
    return refuse(
      `It must list fingerprints of 32 digits, as "cb identity" prints them, not "${wrong.slice(0, 40)}".`,
    )
  },
}

/** The links that `cb link` makes, with commas between them. */
export const linkList: ValueType<string> = {
  syntax: 'text',
  read: (text) =>
    text.split(',').every((item) => /^(\S+\s+\S+\s+[#&]\S+(\s+\S+)?)?$/.test(item.trim()))
      ? text
      : refuse('It must give a channel, a server and an IRC channel, as in: 5 irc.example.com:6697 #sales'),
}
