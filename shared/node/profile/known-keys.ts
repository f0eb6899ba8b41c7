import { appendFile, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import * as z from 'zod'
import { causeOf, ifMissing } from '../../common/model/errors'
import { idSchema, keySchema } from '../../common/format/records'
import { comparableHandle } from '../../common/model/handles'
import { hasTakenHandle } from '../../common/model/people'
import type { Contact } from '../../common/model/person'
import { parseJson, type Warn } from '../util/local-files'
import { Loop } from '../util/loop'

/**
 * Anyone can make any number of keys. At this limit new ones are not remembered, so that a flood neither fills the
 * disk nor pushes out known keys. A new key with a known handle is still pointed out.
 */
const MAX_PINS = 10_000

const pinSchema = z.object({ sender: idSchema, handle: z.string(), sealKey: keySchema.optional() })
const acceptanceSchema = z.object({ accepted: idSchema })

/**
 * Remembers ("pins") each pair of a key and a handle when it is first seen. The app and `cb` both append to
 * the same file.
 */
export class KnownKeys {
  /** The pins, oldest first. The array is replaced after each change. */
  people: readonly Contact[] = []
  private readonly pins = new Map<string, Contact>()
  private readonly keysByHandle = new Map<string, Set<string>>()
  private readonly accepted = new Set<string>()
  private unsaved = ''
  private readonly warned = new Set<string>()
  private readonly saving = new Loop(() => this.save())

  private constructor(
    private readonly path: string,
    private readonly warn: Warn,
  ) {}

  static async open(profile: string, warn: Warn): Promise<KnownKeys> {
    const keys = new KnownKeys(join(profile, 'known-keys.jsonl'), warn)
    const text = await readFile(keys.path, 'utf8').catch(ifMissing(''))
    for (const line of text.split('\n')) {
      // A crash can leave a line unfinished. Its key is pinned again when it is next seen.
      const entry = parseJson(line)
      const [pin, acceptance] = [pinSchema.safeParse(entry).data, acceptanceSchema.safeParse(entry).data]
      if (pin) keys.add(pin)
      if (acceptance) keys.accepted.add(acceptance.accepted)
    }
    keys.people = [...keys.pins.values()]
    return keys
  }

  /** Pins a person's key and handle. "new key" means that the handle was known before, but only with other keys. */
  pin({
    sender,
    handle,
    sealKey,
    via,
    isAlias,
  }: Contact & { isAlias?: boolean }): 'known' | 'new' | 'new key' {
    // A relayed person's name and an alias on one channel do not claim a handle, so they are not pinned.
    if (via ?? isAlias) return 'known'
    const known = this.pins.get(`${sender} ${handle}`)
    if (known && (sealKey === undefined || known.sealKey !== undefined)) return 'known'
    const isNewKey = this.keysByHandle.get(comparableHandle(handle))?.has(sender) === false
    if (!known && this.pins.size >= MAX_PINS) {
      this.warnOnce(
        `${this.path} is full, so new people's keys are not remembered. Remove the lines of people whom you do not know from it.`,
      )
      return isNewKey ? 'new key' : 'known'
    }
    this.add({ sender, handle, sealKey })
    this.people = [...this.pins.values()]
    this.unsaved += `${JSON.stringify({ v: 1, sender, handle, sealKey })}\n`
    void this.saving.wake()
    return known ? 'known' : isNewKey ? 'new key' : 'new'
  }

  /** Whether the key's latest handle was first seen with another key, and the user has not accepted this one. */
  needsAccepting(sender: string): boolean {
    return !this.accepted.has(sender) && hasTakenHandle(sender, this.people)
  }

  /** Notes that the user has checked this key. */
  accept(sender: string): void {
    if (this.accepted.has(sender)) return
    this.accepted.add(sender)
    this.unsaved += `${JSON.stringify({ v: 1, accepted: sender })}\n`
    void this.saving.wake()
  }

  /** Resolves when every pin has been saved. */
  flush(): Promise<void> {
    return this.saving.wake()
  }

  private add(pin: Contact): void {
    const [name, handle] = [`${pin.sender} ${pin.handle}`, comparableHandle(pin.handle)]
    this.pins.set(name, { ...pin, sealKey: this.pins.get(name)?.sealKey ?? pin.sealKey })
    this.keysByHandle.set(handle, (this.keysByHandle.get(handle) ?? new Set<string>()).add(pin.sender))
  }

  private async save(): Promise<undefined> {
    const text = this.unsaved
    this.unsaved = ''
    if (text === '') return
    // The line end in front ends any line that a crash has left unfinished.
    await appendFile(this.path, `\n${text}`, { mode: 0o600 }).catch((error: unknown) => {
      // They are tried again with the next pin, and when the station closes.
      this.unsaved = text + this.unsaved
      this.warnOnce(`Cannot save ${this.path}: ${causeOf(error)}.`)
    })
  }

  private warnOnce(text: string): void {
    if (!this.warned.has(text)) this.warn(text)
    this.warned.add(text)
  }
}
