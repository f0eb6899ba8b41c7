import { appendFile, readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { GROUP_CHANNEL_NAME, type GroupChannel } from '../../common/model/channels'
import { ifMissing } from '../../common/model/errors'
import { digest } from '../crypto/identity'
import { makePrivateFolder } from '../util/local-files'

const ENDING = '.jsonl'

/**
 * Keeps the changes of the user's groups on this PC, as they are on the share. So a line can be sealed while the share
 * is away, and someone who has been removed cannot come back by deleting the file that says so. The app and `cb` both
 * append to the same files.
 */
export class KeptGroups {
  readonly folder: string

  constructor(profile: string, directory: string) {
    this.folder = join(profile, 'groups', digest(directory).slice(0, 8))
  }

  async readAll(): Promise<[GroupChannel, Buffer][]> {
    const names = await readdir(this.folder).catch(ifMissing([]))
    const channels = names
      .flatMap((name) => (name.endsWith(ENDING) ? name.slice(0, -ENDING.length) : []))
      .filter((name): name is GroupChannel => GROUP_CHANNEL_NAME.test(name))
    return Promise.all(channels.map(async (channel) => [channel, await readFile(this.pathOf(channel))]))
  }

  async add(channel: GroupChannel, lines: readonly string[]): Promise<void> {
    await makePrivateFolder(this.folder)
    // The line end in front ends any line that a crash has left unfinished.
    await appendFile(this.pathOf(channel), `\n${lines.join('')}`, { mode: 0o600 })
  }

  private pathOf(channel: GroupChannel): string {
    return join(this.folder, channel + ENDING)
  }
}
