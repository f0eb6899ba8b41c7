import { randomBytes } from 'node:crypto'
import { readdir } from 'node:fs/promises'
import { basename, join } from 'node:path'
import * as z from 'zod'
import type { Channel } from '../../../common/model/channels'
import { causeOf, Refusal } from '../../../common/model/errors'
import { channelSchema, speechSchema } from '../../../common/format/records'
import { countOf } from '../../../common/text/text'
import { fieldsOf } from '../../crypto/envelope'
import { readJsonFile, replaceFile, type Warn } from '../../util/local-files'
import { MOMENT_MS, removeFile, renameFile } from '../../util/portable-fs'
import { lockStation } from '../core/slot'

/** Its place in the queue, something to keep names apart, and the station that is to send it. */
const FILE_NAME = /^((\d{15})-[0-9a-f]{8})\.([0-9a-f]{16})\.json(\.\w+\.tmp)?$/

const parcelSchema = z.object({
  v: z.int(),
  directory: z.string(),
  channel: channelSchema,
  sender: z.string(),
  bodies: z.array(z.string()),
  lasts: z.boolean().default(false),
})

/** Lines for one channel that were accepted together, and share one file. */
export interface Parcel {
  path: string
  channel: Channel
  bodies: string[]
  /** It stays in force, as a topic does. Such a body has a parcel to itself. */
  lasts: boolean
}

export interface OutboxOwner {
  profile: string
  directory: string
  station: string
  sender: string
}

/** Accepted lines, on the local disk until the share has them. */
export class Outbox {
  private parcels: Parcel[] = []
  private lastNumber = 0
  private filling?: { channel: Channel; bodies: string[]; stored: Promise<void> }
  private storing: Promise<unknown> = Promise.resolve()
  private readonly examined = new Set<string>()

  constructor(
    private readonly owner: OutboxOwner,
    private readonly warn: Warn,
    private readonly folder = join(owner.profile, 'outbox'),
  ) {}

  /** Oldest first. */
  get waiting(): readonly Parcel[] {
    return this.parcels
  }

  /** Resolves when every line added so far is stored or refused. */
  get settled(): Promise<unknown> {
    return this.storing
  }

  /** Resolves once the line would survive a power cut. Lines added while the disk is busy share one sync. */
  add(channel: Channel, body: string, lasts = false): Promise<void> {
    if (lasts || this.filling?.channel !== channel) {
      const bodies: string[] = []
      const stored = this.storing.then(() => {
        if (this.filling?.bodies === bodies) this.filling = undefined
        return this.store(channel, bodies, lasts)
      })
      this.storing = stored.catch(() => undefined)
      this.filling = { channel, bodies, stored }
    }
    const { bodies, stored } = this.filling
    bodies.push(body)
    if (lasts) this.filling = undefined
    return stored
  }

  async remove(sent: readonly Parcel[]): Promise<void> {
    this.parcels = this.parcels.filter((parcel) => !sent.includes(parcel))
    // A file that stays is sent again by the next run, and readers drop the copy.
    await Promise.allSettled(
      sent.map(({ path }) => removeFile(path).then(() => this.examined.delete(basename(path)))),
    )
  }

  /** Takes over what stations of this profile left behind when they stopped, and gives it. */
  async adopt(): Promise<Parcel[]> {
    const adopted: Parcel[] = []
    // A folder that cannot be listed cannot be written either, and `add` reports that.
    const names = await readdir(this.folder).catch(() => [])
    for (const name of names.sort()) {
      const [, place, number, station, unfinished] = FILE_NAME.exec(name) ?? []
      if (place === undefined || station === undefined) continue
      this.lastNumber = Math.max(this.lastNumber, Number(number))
      if (this.examined.has(`${place}.${station}.json`)) continue
      try {
        const parcel = await this.ifStopped(station, () =>
          // A line in an unfinished file was never accepted.
          unfinished ? removeFile(join(this.folder, name)).then(() => undefined) : this.claim(name, place),
        )
        if (parcel) adopted.push(parcel)
      } catch (error) {
        this.examined.add(name)
        this.warn(`Cannot take ${join(this.folder, name)} from the outbox: ${causeOf(error)}.`)
      }
    }
    if (adopted.length > 0)
      this.parcels = [...this.parcels, ...adopted].sort((a, b) => (a.path < b.path ? -1 : 1))
    return adopted
  }

  /** Holds the station's lock during `work`, so that it cannot start again meanwhile. */
  private async ifStopped<T>(station: string, work: () => Promise<T>): Promise<T | undefined> {
    if (station === this.owner.station) return work()
    const unlock = await lockStation(this.owner.profile, station)
    return unlock && work().finally(unlock)
  }

  private ownPath(place: string): string {
    const name = `${place}.${this.owner.station}.json`
    this.examined.add(name)
    return join(this.folder, name)
  }

  private async store(channel: Channel, bodies: string[], lasts: boolean): Promise<void> {
    const { directory, sender } = this.owner
    this.lastNumber = Math.max(Date.now(), this.lastNumber + 1)
    const path = this.ownPath(
      `${String(this.lastNumber).padStart(15, '0')}-${randomBytes(4).toString('hex')}`,
    )
    try {
      await replaceFile(path, JSON.stringify({ v: 1, directory, channel, sender, bodies, lasts }))
    } catch (error) {
      throw new Refusal(`The line was not sent. It cannot be saved in ${this.folder}: ${causeOf(error)}.`)
    }
    this.parcels.push({ path, channel, bodies, lasts })
  }

  private async claim(name: string, place: string): Promise<Parcel | undefined> {
    this.examined.add(name)
    const source = join(this.folder, name)
    const stored = await readJsonFile(source, parcelSchema, this.warn)
    if (!stored) return undefined
    const { directory, channel, sender, bodies, lasts } = stored
    if (directory !== this.owner.directory || sender !== this.owner.sender) {
      const reason = directory === this.owner.directory ? 'written with another key' : `for ${directory}`
      const { text } = speechSchema.safeParse(fieldsOf(bodies[0] ?? '')).data ?? {}
      const quote = text === undefined ? '' : `: "${text}"${bodies.length > 1 ? ' and more' : ''}`
      this.warn(
        `Still in the outbox, ${countOf(bodies.length, 'line')} ${reason}${quote}. To give up on that, delete ${source}.`,
      )
      return undefined
    }
    const path = this.ownPath(place)
    // A new line is waiting behind this one, and a later run can try again.
    await renameFile(source, path, MOMENT_MS)
    return { path, channel, bodies, lasts }
  }
}
