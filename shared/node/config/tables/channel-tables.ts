import SHIPPED_NOISES from '../../../../build/samples/noisetab?raw'
import { CHANNELS } from '../../../common/model/channels'
import type { Problem } from '../../../common/config/parse'
import { causeOf, codeOf, messageOf, Refusal } from '../../../common/model/errors'
import { parseNoises, type Noise } from '../../../common/rules/noises'
import {
  applyOptions,
  DEFAULT_OPTIONS,
  type ChannelOption,
  type OptionChange,
  type Options,
} from '../../../common/rules/options'
import {
  parseNameList,
  parseNameMap,
  parseTable,
  rowFor,
  unusedRows,
  type ChannelSpellings,
  type TableRow,
} from '../../../common/rules/tables'
import { problemIn } from '../file'
import { isCutOff, type Share } from '../../share/share'
import type { TableFile, TableFiles } from './table-files'

const MAX_PROBLEMS_SHOWN = 20

/** What the tables say of one channel. */
export interface ChannelRules {
  /** Those of its line in the chantab. Absent if there is a chantab, and it has no line for this channel. */
  changes?: readonly OptionChange[]
  options: Options
  noises: readonly Noise[]
  nameMap: readonly (readonly [string, string])[]
  randomNames: readonly string[]
}

export const NO_RULES: ChannelRules = {
  changes: [],
  options: DEFAULT_OPTIONS,
  noises: [],
  nameMap: [],
  randomNames: [],
}

export interface ChannelTables {
  /** Those of the program's line in the partytab. */
  programChanges: readonly OptionChange[]
  hasProgram?: boolean
  byChannel: ReadonlyMap<number, ChannelRules>
  paths: string[]
  problems: string[]
}

export const NO_CHANNEL_TABLES: ChannelTables = {
  programChanges: [],
  byChannel: new Map(),
  paths: [],
  problems: [],
}

export interface TableSources {
  share: Share
  files: TableFiles
  spellingsOf: ChannelSpellings
  /** The name that party was started under. Other programs take from the partytab only where the chantab is. */
  program?: string
}

/** One reading of the tables and of the files that they name. */
class Reading {
  readonly paths: string[] = []
  readonly problems: string[] = []
  private readonly named = new Map<string, Promise<TableFile | undefined>>()

  constructor(private readonly files: TableFiles) {}

  report(file: Pick<TableFile, 'path' | 'doubt'>, problems: readonly Problem[]): void {
    const sorted = problems.toSorted((a, b) => a.line - b.line)
    this.problems.push(...sorted.slice(0, MAX_PROBLEMS_SHOWN).map((problem) => problemIn(file.path, problem)))
    if (sorted.length > MAX_PROBLEMS_SHOWN)
      this.problems.push(`${file.path} has ${sorted.length - MAX_PROBLEMS_SHOWN} more problems.`)
    if (file.doubt !== undefined) this.problems.push(file.doubt)
  }

  async found(name: string, onShare: readonly string[]): Promise<TableFile | undefined> {
    // Notepad adds the ending unasked.
    const path = (await this.files.find(name, onShare)) ?? (await this.files.find(`${name}.txt`, onShare))
    if (path === undefined) return undefined
    return this.files
      .read(path)
      .catch((error: unknown) => this.failed(error, `Cannot read ${path}: ${causeOf(error)}.`))
  }

  file(option: ChannelOption): Promise<TableFile | undefined> {
    if (!option.on || option.value === '') return Promise.resolve(undefined)
    const key = JSON.stringify(option)
    const reading =
      this.named.get(key) ??
      this.files
        .readNamed(option)
        .catch((error: unknown) =>
          this.failed(error instanceof Refusal ? error.cause : error, messageOf(error)),
        )
    this.named.set(key, reading)
    return reading
  }

  rows(file: TableFile | undefined, kind: 'chantab' | 'partytab', isQuiet = false): TableRow[] {
    if (!file) return []
    const { path, isExposed, text } = file
    const { rows, problems } = parseTable(text, kind, { path, isExposed })
    this.paths.push(path)
    if (!isQuiet) this.report(file, problems)
    return rows
  }

  async channel(options: Options, changes: TableRow['changes'] | undefined): Promise<ChannelRules> {
    const [noiseFile, mapFile, listFile] = await Promise.all(
      [options.makenoise, options.mapname, options.randname].map((option) => this.file(option)),
    )
    const isShipped = options.makenoise.on && options.makenoise.value === ''
    const { noises, problems } = parseNoises(noiseFile?.text ?? (isShipped ? SHIPPED_NOISES : ''))
    const map = parseNameMap(mapFile?.text ?? '')
    if (noiseFile) this.report(noiseFile, problems)
    if (mapFile) this.report(mapFile, map.problems)
    if (listFile) this.report(listFile, [])
    return { changes, options, noises, nameMap: map.names, randomNames: parseNameList(listFile?.text ?? '') }
  }

  /** A share that has gone away in the middle must not look like a table with no rules. */
  private failed(error: unknown, problem: string): undefined {
    if (isCutOff(error) || ['UNKNOWN', 'ECANCELED'].includes(codeOf(error) ?? '')) throw error
    this.problems.push(problem)
    return undefined
  }
}

/** @param onShare The files at the top of the message folder. */
export async function readChannelTables(
  { files, spellingsOf, program }: TableSources,
  onShare: readonly string[],
): Promise<ChannelTables> {
  const reading = new Reading(files)
  const programs = reading.rows(await reading.found('partytab', onShare), 'partytab', program === undefined)
  const rowOf = (name = 'party') => programs.find(({ key }) => key === name)
  const programChanges = rowOf(program)?.changes ?? []
  const { chantab: named } = applyOptions(DEFAULT_OPTIONS, [...(rowOf()?.changes ?? []), ...programChanges])

  const chantab = await (named.value === '' ? reading.found('chantab', onShare) : reading.file(named))
  const rows = reading.rows(chantab, 'chantab')
  if (chantab) reading.report({ path: chantab.path }, unusedRows(rows, spellingsOf))

  // In the partytab, capacity counts everyone and not one channel.
  const inherited = program === undefined ? [] : programChanges.filter(({ name }) => name !== 'capacity')
  const byChannel = new Map<number, ChannelRules>()
  for (const channel of chantab || inherited.length > 0 ? CHANNELS : []) {
    const changes = chantab ? rowFor(rows, spellingsOf(channel))?.changes : []
    byChannel.set(
      channel,
      await reading.channel(applyOptions(DEFAULT_OPTIONS, [...inherited, ...(changes ?? [])]), changes),
    )
  }
  return {
    programChanges,
    hasProgram: rowOf(program) !== undefined,
    byChannel,
    paths: reading.paths,
    problems: [...new Set(reading.problems)],
  }
}

export const TABLE_NAME = /^(chantab|partytab)(\.txt)?$/i
