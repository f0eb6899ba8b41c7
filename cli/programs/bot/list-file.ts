import { EOL } from 'node:os'
import { causeOf, codeOf, Refusal } from '../../../shared/common/model/errors'
import { eachLine } from '../../../shared/common/rules/tables'
import { splitLines } from '../../../shared/common/text/text'
import { problemIn } from '../../../shared/node/config/file'
import { replaceFile } from '../../../shared/node/util/local-files'
import { realPathOf } from '../../../shared/node/util/portable-fs'
import { beforeDosEnd } from '../../../shared/node/util/text-encoding'
import { readTextFile } from '../../../shared/node/util/text-file'

const MAX_PROBLEMS_SHOWN = 20

export interface ListForm<T> {
  /** Throws a `Refusal` that says what is wrong with the line. */
  read: (line: string) => T
  spell: (entry: T) => string
}

export const refuseFor = (path: string, problems: Parameters<typeof problemIn>[1][]): void => {
  if (problems.length > 0)
    throw new Refusal(
      problems
        .slice(0, MAX_PROBLEMS_SHOWN)
        .map((problem) => problemIn(path, problem))
        .join('\n'),
    )
}

/** A file that is not there is empty. */
export async function readBotFile(path: string): Promise<{ text: string; doubt?: string }> {
  try {
    const { text, encoding, doubtful } = await readTextFile(path)
    const doubt = doubtful
      ? `${path} was read as ${encoding.name}. If that is wrong, save it as UTF-8.`
      : undefined
    return { text: beforeDosEnd(text).replace(/[\0\ufeff]/g, ''), doubt }
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return { text: '' }
    throw new Refusal(`Cannot read ${path}: ${causeOf(error)}.`)
  }
}

/** A list that both people and the bot change. It is taken whole or not at all, and saved the same way. */
export class ListFile<T> {
  entries: readonly T[] = []
  /** By the line of an entry, the comments above it. Those at the end are under "". */
  private comments = new Map<string, string[]>()

  constructor(
    readonly path: string,
    private readonly form: ListForm<T>,
  ) {}

  async load(): Promise<this> {
    const { text } = await readBotFile(this.path)
    const [entries, comments, lines] = [[] as T[], new Map<string, string[]>(), splitLines(text.trimEnd())]
    let last = 0
    const problems = eachLine(text, (line, number) => {
      const entry = this.form.read(line)
      entries.push(entry)
      comments.set(this.form.spell(entry), lines.slice(last, (last = number) - 1))
    })
    refuseFor(this.path, problems)
    this.entries = entries
    this.comments = comments.set('', lines.slice(last).filter(Boolean))
    return this
  }

  /** Reads it first, so that an edit by hand is not lost. */
  async change(step: (entries: readonly T[]) => T[]): Promise<void> {
    await this.load()
    await this.save(step(this.entries))
  }

  async save(entries = this.entries): Promise<void> {
    const spelled = entries.map((entry) => this.form.spell(entry))
    // Whatever is written must be read back the same.
    for (const line of spelled)
      if (/[\r\n]|^#/.test(line) || this.form.spell(this.form.read(line)) !== line)
        throw new Refusal('That cannot be written in the list.')
    const orphans = [...this.comments].flatMap(([line, rows]) =>
      line === '' || spelled.includes(line) ? [] : rows,
    )
    const lines = [
      ...orphans,
      ...spelled.flatMap((line) => [...(this.comments.get(line) ?? []), line]),
      ...(this.comments.get('') ?? []),
    ]
    try {
      await replaceFile(
        await realPathOf(this.path).catch(() => this.path),
        lines.map((line) => line + EOL).join(''),
      )
    } catch (error) {
      throw new Refusal(`Nothing has changed. Cannot save ${this.path}: ${causeOf(error)}.`)
    }
    this.entries = entries
  }
}
