import { EOL } from 'node:os'
import { causeOf, ifMissing, Refusal } from '../../../../shared/common/model/errors'
import { parseEachLine } from '../../../../shared/common/rules/tables'
import { splitLines } from '../../../../shared/common/text/text'
import { replaceFile } from '../../../../shared/node/util/local-files'
import { realPathOf } from '../../../../shared/node/util/portable-fs'
import { keepOriginalOf } from '../../../../shared/node/util/text-file'
import { readBotFile, refuseIfProblems } from './read-file'

/** Converts between a line of a list file and its entry. */
export interface ListFormat<T> {
  /** Throws a `Refusal` that says what is wrong with the line. */
  read: (line: string) => T
  spell: (entry: T) => string
}

/** A list that both people and the bot edit. Loading and saving each succeed for the whole file, or change nothing. */
export class ListFile<T> {
  entries: readonly T[] = []
  /** Set if the file may have been misread. */
  encodingWarning?: string
  /** The comment lines above each entry, by the entry's own line. Comments at the end of the file are under "". */
  private comments = new Map<string, string[]>()

  constructor(
    readonly path: string,
    private readonly format: ListFormat<T>,
  ) {}

  async load(): Promise<this> {
    const { text, encodingWarning } = await readBotFile(this.path)
    const [entries, comments, lines] = [[] as T[], new Map<string, string[]>(), splitLines(text.trimEnd())]
    let last = 0
    const problems = parseEachLine(text, (line, number) => {
      const entry = this.format.read(line)
      entries.push(entry)
      comments.set(this.format.spell(entry), lines.slice(last, (last = number) - 1))
    })
    refuseIfProblems(this.path, problems)
    this.entries = entries
    this.encodingWarning = encodingWarning
    this.comments = comments.set('', lines.slice(last).filter(Boolean))
    return this
  }

  /** Loads the file first, so that an edit made by hand is not lost. */
  async change(step: (entries: readonly T[]) => T[]): Promise<void> {
    await this.load()
    await this.save(step(this.entries))
  }

  async save(entries = this.entries): Promise<void> {
    const spelled = entries.map((entry) => this.format.spell(entry))
    // Whatever is written must be read back the same.
    for (const line of spelled)
      if (/[\r\n]|^#/.test(line) || this.format.spell(this.format.read(line)) !== line)
        throw new Refusal(
          'That entry cannot be saved, because it would not be read back the same. Check it for unusual characters.',
        )
    const commentsOfRemoved = [...this.comments].flatMap(([line, rows]) =>
      line === '' || spelled.includes(line) ? [] : rows,
    )
    const lines = [
      ...commentsOfRemoved,
      ...spelled.flatMap((line) => [...(this.comments.get(line) ?? []), line]),
      ...(this.comments.get('') ?? []),
    ]
    try {
      if (this.encodingWarning !== undefined) await keepOriginalOf(this.path)
      await replaceFile(
        await realPathOf(this.path).catch(ifMissing(this.path)),
        lines.map((line) => line + EOL).join(''),
      )
    } catch (error) {
      throw new Refusal(`Nothing has changed. Cannot save ${this.path}: ${causeOf(error)}.`)
    }
    this.entries = entries
    this.encodingWarning = undefined
  }
}
