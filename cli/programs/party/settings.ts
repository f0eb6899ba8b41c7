import { Refusal } from '../../../shared/common/model/errors'
import {
  applyOptions,
  DEFAULT_OPTIONS,
  parseOption,
  splitOptionList,
  type OptionChange,
  type Options,
} from '../../../shared/common/rules/options'

const parseWords = (words: readonly string[]): OptionChange[] =>
  words.map((word) => parseOption(word.replace(/^#|^(?=\d+$)/, 'start='), 'user'))

/** With noshell, a filter or a text that starts with ! would be another way to one. */
function checked(options: Options, changes: OptionChange[]): OptionChange[] {
  const { shell } = options
  const opening = changes.find(
    ({ name, on, value = '' }) =>
      on && (name === 'shell' || name === 'filter' || (name !== 'prompt' && /^[!/.\\]/.test(value))),
  )
  if (!shell.on && shell.switchedBy !== 'user' && opening)
    throw new Refusal(`${opening.name} cannot be set like that, since your site has turned the shell off.`)
  return changes
}

/** Party's options, from each place in the manual's order. */
export class Settings {
  options: Options
  private readonly atStart: Options
  private ofChannel: readonly OptionChange[] = []
  private typed: OptionChange[] = []

  /** @param warn Hears of a mistake in PARTYOPTS, which should not keep anyone out. */
  constructor(
    partytab: readonly OptionChange[],
    variable: string,
    words: readonly string[],
    warn: (text: string) => void,
  ) {
    let options = applyOptions(DEFAULT_OPTIONS, partytab)
    const tryTo = <T>(work: () => T[]): T[] => {
      try {
        return work()
      } catch (error) {
        if (!(error instanceof Refusal)) throw error
        warn(`PARTYOPTS: ${error.message}`)
        return []
      }
    }
    for (const word of options.env.on ? tryTo(() => splitOptionList(variable)) : [])
      options = applyOptions(
        options,
        tryTo(() => checked(options, parseWords([word]))),
      )
    if (options.arg.on) options = applyOptions(options, checked(options, parseWords(words)))
    this.options = this.atStart = options
  }

  /** Those of the last channel no longer count. */
  enterChannel(changes: readonly OptionChange[]): void {
    this.ofChannel = changes
    this.combine()
  }

  /** All or none. */
  set(list: string): OptionChange[] {
    const changes = checked(this.options, parseWords(splitOptionList(list)))
    this.typed.push(...changes)
    this.combine()
    return changes
  }

  private combine(): void {
    this.options = applyOptions(this.atStart, [...this.ofChannel, ...this.typed])
  }
}
