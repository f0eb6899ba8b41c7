// Looks for a path that the user has clicked in a message.
import { causeOf, Refusal } from '../../common/model/errors'
import { parseWindowsPath, type WindowsPath } from '../../common/text/windows-paths'
import { isAbsent } from '../util/portable-fs'
import type { OpenShare } from './share'

export type PathFinding = { found: WindowsPath } | { unconfirmedServer: string }

/** Windows signs in to any server that a file call names. So no call names a server that the user has not agreed to. */
export class PathFinder {
  private readonly confirmed = new Set<string>()

  constructor(private readonly openShare: OpenShare) {}

  /**
   * Rejects with a `Refusal` if the path is not there, or its server does not answer.
   * @param directory The shared folder, whose server needs no confirming.
   * @param confirmedServer The server that the user has just agreed to. It is remembered until the program ends.
   */
  async find(text: string, directory: string, confirmedServer?: string): Promise<PathFinding> {
    const found = parseWindowsPath(text)
    if (!found) throw new Refusal('That is not the path of an ordinary file or folder.')
    const { path, server } = found
    if (server !== undefined) {
      if (server === confirmedServer) this.confirmed.add(server)
      if (!this.confirmed.has(server) && server !== (await this.serverOf(directory)))
        return { unconfirmedServer: server }
    }
    await this.realPathOf(path).catch((error: unknown) => {
      if (!isAbsent(error)) throw new Refusal(`It cannot be reached: ${causeOf(error)}.`)
      const place = server === undefined ? `drive ${path.charAt(0)}` : `the server ${server}`
      throw new Refusal(`It may have been moved or renamed, or this PC may not be connected to ${place}.`)
    })
    return { found }
  }

  private async serverOf(directory: string): Promise<string | undefined> {
    const named = parseWindowsPath(directory)?.server
    // A mapped drive resolves to its server's path. If it cannot be resolved, the user is only asked once too often.
    return named ?? parseWindowsPath(await this.realPathOf(directory).catch(() => ''))?.server
  }

  /** The call is made in a helper process with a deadline, so that a dead server holds up nothing here. */
  private async realPathOf(path: string): Promise<string> {
    const helper = this.openShare(path, () => undefined)
    try {
      return (await helper.describeFolder()).realPath
    } finally {
      await helper.close()
    }
  }
}
