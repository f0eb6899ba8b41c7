// A profile has a channel scrambled for as long as the channel has a file in the profile's "scrambled"
// folder. The file may hold the password, encrypted by the system's key store. Because only the file's
// existence counts, a damaged file locks the channel and can never put it in the clear.
// A second file, such as "07.earlier", holds the channel's earlier passwords, encrypted in the same way.
import { readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { CHANNELS, twoDigits } from '../../common/model/channels'
import { causeOf, ifMissing, Refusal } from '../../common/model/errors'
import { replaceFile } from '../util/local-files'
import { removeFile } from '../util/portable-fs'

const folderIn = (profile: string): string => join(profile, 'scrambled')
const fileFor = (profile: string, channel: number): string => join(folderIn(profile), twoDigits(channel))
const earlierFileFor = (profile: string, channel: number): string => `${fileFor(profile, channel)}.earlier`

export async function scrambledChannels(profile: string): Promise<number[]> {
  const names = await readdir(folderIn(profile)).catch(ifMissing<string[]>([]))
  return CHANNELS.filter((channel) => names.includes(twoDigits(channel)))
}

/** The channel's password as the system's key store encrypted it. It is empty if none can be read, which locks the channel. */
export const readStoredPassword = (profile: string, channel: number): Promise<Buffer> =>
  readFile(fileFor(profile, channel)).catch(() => Buffer.alloc(0))

/** The channel's earlier passwords, newest first, as the system's key store encrypted them. */
export async function readEarlierPasswords(
  profile: string,
  channel: number,
  warn: (text: string) => void,
): Promise<Buffer[]> {
  const path = earlierFileFor(profile, channel)
  const text = await readFile(path, 'utf8')
    .catch(ifMissing(''))
    .catch((error: unknown) => {
      warn(
        `The earlier passwords of channel ${twoDigits(channel)} are not known. Cannot read ${path}: ${causeOf(error)}.`,
      )
      return ''
    })
  return text
    .split('\n')
    .filter(Boolean)
    .map((line) => Buffer.from(line, 'base64'))
}

function refuseChange(path: string, error: unknown): never {
  throw new Refusal(`Nothing has changed. Cannot save ${path}: ${causeOf(error)}.`)
}

export async function markScrambled(
  profile: string,
  channel: number,
  storedPassword?: Buffer,
): Promise<void> {
  const path = fileFor(profile, channel)
  await replaceFile(path, storedPassword ?? '').catch((error: unknown) => refuseChange(path, error))
}

export async function storeEarlierPasswords(
  profile: string,
  channel: number,
  storedPasswords: readonly Buffer[],
): Promise<void> {
  const path = earlierFileFor(profile, channel)
  const text = storedPasswords.map((stored) => `${stored.toString('base64')}\n`).join('')
  await (text === '' ? removeFile(path) : replaceFile(path, text)).catch((error: unknown) =>
    refuseChange(path, error),
  )
}

/** Also forgets all of the channel's passwords. */
export async function markClear(profile: string, channel: number): Promise<void> {
  await storeEarlierPasswords(profile, channel, [])
  const path = fileFor(profile, channel)
  await removeFile(path).catch((error: unknown) => refuseChange(path, error))
}
