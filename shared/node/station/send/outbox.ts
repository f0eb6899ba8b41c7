import { randomBytes } from 'node:crypto'
import { EventEmitter } from 'node:events'
import { readdir } from 'node:fs/promises'
import { basename, join } from 'node:path'
import * as z from 'zod'
import type { Channel } from '../../../common/model/channels'
import { causeOf, ifMissing, Refusal } from '../../../common/model/errors'
import { channelSchema, speechSchema } from '../../../common/format/records'
import { countOf } from '../../../common/text/text'
import { parseBody } from '../../crypto/signed-records'
import { readJsonFile, replaceFile, type Warn } from '../../util/local-files'
import { BRIEF_RETRY_MS, removeFile, renameFile } from '../../util/portable-fs'
import { lockStation } from '../../profile/slot'
import { shareLastSeenAt } from '../core/write-progress'

/** A file's name has its number in the queue, a random part to make it unique, and the slot that is to send it. */
const FILE_NAME = /^((\d{15})-[0-9a-f]{8})\.([0-9a-f]{16})\.json(\.\w+\.tmp)?$/

const entrySchema = z.object({
  v: z.int(),
  directory: z.string(),
  channel: channelSchema,
  sender: z.string(),
  bodies: z.array(z.string()),
  lasts: z.boolean().default(false),
  isRouted: z.boolean().default(false),
  givenAt: z.number().optional(),
  amends: z.object({ kind: z.string(), time: z.number() }).optional(),
  asksToConfirm: z.boolean().optional(),
  salt: z.string().optional(),
})

/** What is needed to check records before they are written. */
export interface Routing {
  /** Whom the lines go to, and under which name, was decided with the rules known. */
  isRouted: boolean
  /** When the user gave the first of them, by this PC's clock. */
  givenAt: number
  /** For a scrambled amendment, which a later run may be unable to read: its kind and its line's time. It gets an entry of its own. */
  amends?: { kind: string; time: number }
  /** The line needs a pointer on the share. It gets an entry of its own. */
  asksToConfirm?: boolean
}

/** Lines for one channel that were accepted together, and share one file. */
export interface OutboxEntry extends Routing {
  path: string
  channel: Channel
  bodies: string[]
  /**
   * Set for a record that stays in force, such as a topic. It gets an entry of its own, and is copied to the rules
   * folder too.
   */
  lasts: boolean
}

export interface OutboxOwner {
  profile: string
  directory: string
  slot: string
  sender: string
  /** The share's salt as last seen. By it the share is recognized at another path. */
  salt: () => string | undefined
}

/**
 * Keeps accepted lines on the local disk until the share has them. It emits "adopted" when it takes over old ones, and
 * "storing" while the disk is busy with a new entry.
 */
export class Outbox extends EventEmitter<{ adopted: []; storing: [OutboxEntry] }> {
  private entries: OutboxEntry[] = []
  private lastNumber = 0
  private filling?: { channel: Channel; isRouted: boolean; bodies: string[]; stored: Promise<void> }
  private storing: Promise<unknown> = Promise.resolve()
  /** Each line waits for an `adopt`, so the listing for that is made while the disk is busy with the line. */
  private listedWhileStoring?: Promise<string[]>
  private readonly examined = new Set<string>()
  /** By file name, the entries for other paths whose share's salt is known. One has its warning until that is given. */
  private readonly elsewhere = new Map<string, { salt: string; warning?: string }>()
  private recognizedSalt?: string
  private listingProblem?: string

  constructor(
    readonly owner: OutboxOwner,
    private readonly warn: Warn,
    readonly folder = join(owner.profile, 'outbox'),
    private readonly noun: 'line' | 'file' = 'line',
  ) {
    super()
  }

  /** Oldest first. */
  get waiting(): readonly OutboxEntry[] {
    return this.entries
  }

  /** How many entries for other paths have not been compared with this share yet. */
  get undecided(): number {
    return [...this.elsewhere.values()].filter(({ warning }) => warning !== undefined).length
  }

  /** Resolves when every line added so far is stored or refused. */
  get settled(): Promise<unknown> {
    return this.storing
  }

  /** Resolves once the line would survive a power cut. Lines added while the disk is busy share one sync. */
  add(
    channel: Channel,
    body: string,
    lasts = false,
    routing: Routing = { isRouted: false, givenAt: Date.now() },
  ): Promise<void> {
    const { isRouted } = routing
    const isAlone = lasts || routing.amends !== undefined || routing.asksToConfirm === true
    if (isAlone || this.filling?.channel !== channel || this.filling.isRouted !== isRouted) {
      const bodies: string[] = []
      const stored = this.storing.then(() => {
        if (this.filling?.bodies === bodies) this.filling = undefined
        return this.store({ channel, bodies, lasts, ...routing })
      })
      this.storing = stored.catch(() => undefined)
      this.filling = { channel, isRouted, bodies, stored }
    }
    const { bodies, stored } = this.filling
    bodies.push(body)
    if (isAlone) this.filling = undefined
    return stored
  }

  async remove(sent: readonly OutboxEntry[]): Promise<void> {
    this.entries = this.entries.filter((entry) => !sent.includes(entry))
    // A file that stays is sent again by the next run, and readers drop the copy.
    await Promise.allSettled(
      sent.map(({ path }) => removeFile(path).then(() => this.examined.delete(basename(path)))),
    )
  }

  /** Takes records out of an entry, so that they are not sent with the rest. */
  async removeBodies(entry: OutboxEntry, bodies: readonly string[]): Promise<void> {
    entry.bodies = entry.bodies.filter((body) => !bodies.includes(body))
    if (entry.bodies.length === 0) return this.remove([entry])
    // If the old file stays, it goes when the rest has been sent, or else the next run checks those records again.
    await this.write(entry).catch(() => undefined)
  }

  /** Puts other records in the place of some, once all in the entry have been routed. */
  async replaceBodies(entry: OutboxEntry, replacements: ReadonlyMap<string, string>): Promise<void> {
    entry.bodies = entry.bodies.map((body) => replacements.get(body) ?? body)
    entry.isRouted = true
    // If the old file stays, it goes when these have been sent, or else the next run routes those records again.
    await this.write(entry).catch(() => undefined)
  }

  /** Takes over the entries that stations of this profile left unsent when they stopped, and gives those entries. */
  async adopt(): Promise<OutboxEntry[]> {
    const adopted: OutboxEntry[] = []
    const names = this.listedWhileStoring ?? this.unexaminedNames()
    this.listedWhileStoring = undefined
    for (const name of await names) {
      const [, position, number, station, unfinished] = FILE_NAME.exec(name) ?? []
      if (position === undefined || station === undefined) continue
      this.lastNumber = Math.max(this.lastNumber, Number(number))
      if (this.examined.has(`${position}.${station}.json`)) continue
      try {
        const entry = await this.ifStopped(station, () =>
          // A line in an unfinished file was never accepted.
          unfinished
            ? removeFile(join(this.folder, name)).then(() => undefined)
            : this.claim(name, position, station),
        )
        if (entry) adopted.push(entry)
      } catch (error) {
        this.examined.add(name)
        this.warn(`Cannot take ${join(this.folder, name)} from the outbox: ${causeOf(error)}.`)
      }
    }
    if (adopted.length === 0) return adopted
    this.entries = [...this.entries, ...adopted].sort((a, b) => (a.path < b.path ? -1 : 1))
    this.emit('adopted')
    return adopted
  }

  /**
   * Compares the entries for other paths with the salt that this share has, and warns of those for another share. If
   * it gives true, some are for this share, and the next `adopt` takes them.
   */
  recognize(salt: string | undefined): boolean {
    const before = this.elsewhere.size
    this.recognizedSalt = salt
    this.listedWhileStoring = undefined
    for (const [name, other] of this.elsewhere) {
      if (other.salt === salt) {
        this.elsewhere.delete(name)
        this.examined.delete(name)
      } else if (other.warning !== undefined) this.warn(other.warning)
      other.warning = undefined
    }
    return this.elsewhere.size < before
  }

  /** If the folder cannot be listed, the user is told once, and a later call tries again. */
  async fileNames(): Promise<string[]> {
    try {
      const names = await readdir(this.folder).catch(ifMissing([]))
      this.listingProblem = undefined
      return names
    } catch (error) {
      const problem = `Cannot look in ${this.folder}: ${causeOf(error)}. Whatever waits there is not sent until that is put right.`
      if (problem !== this.listingProblem) this.warn(problem)
      this.listingProblem = problem
      return []
    }
  }

  private async unexaminedNames(): Promise<string[]> {
    return (await this.fileNames()).filter((name) => !this.examined.has(name)).sort()
  }

  /** Runs `work` unless the station is running. The station's lock is held meanwhile, so it cannot start. */
  private async ifStopped<T>(station: string, work: () => Promise<T>): Promise<T | undefined> {
    if (station === this.owner.slot) return work()
    const unlock = await lockStation(this.owner.profile, station)
    return unlock && work().finally(unlock)
  }

  private ownPath(position: string): string {
    const name = `${position}.${this.owner.slot}.json`
    this.examined.add(name)
    return join(this.folder, name)
  }

  private async store(content: Omit<OutboxEntry, 'path'>): Promise<void> {
    this.lastNumber = Math.max(Date.now(), this.lastNumber + 1)
    const path = this.ownPath(
      `${String(this.lastNumber).padStart(15, '0')}-${randomBytes(4).toString('hex')}`,
    )
    const entry = { path, ...content }
    if (this.noun === 'line') this.listedWhileStoring = this.unexaminedNames()
    const written = this.write(entry)
    this.emit('storing', entry)
    try {
      await written
    } catch (error) {
      throw new Refusal(`The line was not sent. It cannot be saved in ${this.folder}: ${causeOf(error)}.`)
    }
    this.entries.push(entry)
  }

  private write({ path, ...content }: OutboxEntry): Promise<void> {
    const { directory, sender, salt } = this.owner
    return replaceFile(path, JSON.stringify({ v: 1, directory, salt: salt(), sender, ...content }))
  }

  private async claim(name: string, position: string, slot: string): Promise<OutboxEntry | undefined> {
    this.examined.add(name)
    const source = join(this.folder, name)
    const stored = await readJsonFile(source, entrySchema, this.warn)
    if (!stored) return undefined
    const {
      directory,
      channel,
      sender,
      bodies,
      lasts,
      isRouted,
      amends,
      asksToConfirm,
      givenAt = parseInt(position, 10),
    } = stored
    if (sender !== this.owner.sender) {
      const remedy = 'To send it, say it again.'
      this.warn(this.describe(stored, 'written with another key', remedy, source))
      return undefined
    }
    if (directory !== this.owner.directory) {
      const salt = stored.salt ?? (await shareLastSeenAt(this.owner.profile, slot, directory))?.salt
      if (salt === undefined || salt !== this.recognizedSalt) {
        const remedy = `To send it there, set Directory= back to ${directory} and start CB Radio again. To send it here instead, say it again.`
        const warning = this.describe(stored, `for ${directory}`, remedy, source)
        if (salt === undefined) this.warn(warning)
        else this.elsewhere.set(name, { salt, warning })
        return undefined
      }
    }
    const path = this.ownPath(position)
    // Wait only a moment for a file that is in use: new lines are held up meanwhile, and a later run can try again.
    await renameFile(source, path, BRIEF_RETRY_MS)
    return { path, channel, bodies, lasts, isRouted, givenAt, amends, asksToConfirm }
  }

  private describe({ bodies }: { bodies: string[] }, whose: string, remedy: string, source: string): string {
    const { text } = speechSchema.safeParse(parseBody(bodies[0] ?? '')).data ?? {}
    const quote = text === undefined ? '' : `: "${text}"${bodies.length > 1 ? ' and more' : ''}`
    return `The outbox still has ${countOf(bodies.length, this.noun)} ${whose}${quote}. That cannot be sent now. ${remedy} To discard it, delete ${source}.`
  }
}
