import { join } from 'node:path'
import { causeOf, codeOf, Refusal } from '../../../shared/common/model/errors'
import { splitLines } from '../../../shared/common/text/text'
import { annotationAsText } from '../../../shared/common/network/transcript'
import { problemIn } from '../../../shared/node/config/file'
import { isInside } from '../../../shared/node/config/paths'
import { Logfile } from '../../../shared/node/profile/logfile'
import { isAbsent, realPathOf } from '../../../shared/node/util/portable-fs'
import { beforeDosEnd } from '../../../shared/node/util/text-encoding'
import { readTextOrWarn } from '../../../shared/node/util/text-file'
import { printToStderr } from '../../lib/output'
import { parseAccounts, type Account } from './accounts'

const ACCOUNTS = 'mcm-accts'
const PLAIN_NAME = /^[\p{L}\p{N}_?+*-][\p{L}\p{N}_.+-]{0,63}$/u

/** The files are read again for each caller, and a warning is worth giving only once. */
const warned = new Set<string>()

function warnOnce(text: string): void {
  if (!warned.has(text)) printToStderr(text)
  warned.add(text)
}

async function readAccounts(folder: string): Promise<Account[]> {
  const path = join(folder, ACCOUNTS)
  const text = await readTextOrWarn(path, warnOnce).catch((error: unknown) => {
    const hint = codeOf(error) === 'ENOENT' ? ' "cb door --setup" writes a room.' : ''
    throw new Refusal(`Cannot read ${path}: ${causeOf(error)}.${hint}`)
  })
  const { accounts, problems } = parseAccounts(beforeDosEnd(text).replace(/[\0\ufeff]/g, ''))
  // One wrong line refuses the whole file. If it were skipped, its name could match a later line that needs
  // no password.
  if (problems.length > 0)
    throw new Refusal(
      problems
        .slice(0, 20)
        .map((problem) => problemIn(path, problem))
        .join('\n'),
    )
  if (accounts.length === 0) throw new Refusal(`${path} has no accounts, so nobody could log in.`)
  return accounts
}

/** A room's files: its accounts, texts and logs. Nothing that a caller types can name a file outside the folder. */
export class RoomFolder {
  private lastProblem = ''

  private constructor(
    readonly path: string,
    private lastAccounts: Account[],
    private readonly logs: Record<'public' | 'master', Logfile>,
  ) {}

  static async open(path: string): Promise<RoomFolder> {
    const accounts = await readAccounts(path)
    const openLog = async (name: string) =>
      (await Logfile.open(join(path, name), 'append', printToStderr)) as Logfile
    return new RoomFolder(await realPathOf(path), accounts, {
      public: await openLog('mcm-log'),
      master: await openLog('master-log'),
    })
  }

  /** Reads the accounts again. While the file has a mistake, the last good accounts stay in force. */
  async accounts(): Promise<Account[]> {
    try {
      this.lastAccounts = await readAccounts(this.path)
      this.lastProblem = ''
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      if (error.message !== this.lastProblem)
        printToStderr(`${error.message} The accounts stay as they were.`)
      this.lastProblem = error.message
    }
    return this.lastAccounts
  }

  /**
   * Reads the file called `prefix` + `name`. Returns undefined if it is missing, or a symbolic link leads out
   * of the room.
   */
  async lines(prefix: string, name?: string): Promise<string[] | undefined> {
    if (name !== undefined && !PLAIN_NAME.test(name)) return undefined
    const path = join(this.path, prefix + (name ?? ''))
    try {
      const real = await realPathOf(path)
      if (!isInside(this.path, real)) return undefined
      return splitLines(beforeDosEnd(await readTextOrWarn(real, warnOnce)).trimEnd())
    } catch (error) {
      if (!isAbsent(error)) printToStderr(`Cannot read ${path}: ${causeOf(error)}.`)
      return undefined
    }
  }

  /** Every row goes to master-log, and a public row also to mcm-log. */
  log(row: string, scope: 'public' | 'master'): void {
    void this.logs.master.write([row])
    if (scope === 'public') void this.logs.public.write([row])
  }

  /** Logs an event, with the time. */
  note(text: string, scope: 'public' | 'master'): void {
    this.log(annotationAsText(Date.now(), text), scope)
  }

  async close(): Promise<void> {
    await Promise.all([this.logs.public.close(), this.logs.master.close()])
  }
}
