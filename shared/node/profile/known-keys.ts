import { appendFile, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import * as z from 'zod'
import { causeOf, ifMissing } from '../../common/model/errors'
import { idSchema, keySchema } from '../../common/format/records'
import { comparableHandle } from '../../common/model/handles'
import type { Contact } from '../../common/model/line'
import { parseJson, type Warn } from '../util/local-files'
import { Loop } from '../util/loop'

/** Keys cost nothing to make, so a flood of them must neither fill the disk nor push out the ones we know. */
const MAX_PINS = 10_000

const pinSchema = z.object({ sender: idSchema, handle: z.string(), sealKey: keySchema.optional() })

/** Each key with each handle it has used, pinned when first seen. The app and `cb` both append to its file. */
export class KnownKeys {
  /** The latest last. It is a new array after each change. */
  people: readonly Contact[] = []
  private readonly pins = new Map<string, Contact>()
  private readonly keysByHandle = new Map<string, Set<string>>()
  private unsaved = ''
  private readonly saving = new Loop(() => this.save())

  private constructor(
    private readonly path: string,
    private readonly warn: Warn,
  ) {}

  static async open(profile: string, warn: Warn): Promise<KnownKeys> {
    const keys = new KnownKeys(join(profile, 'known-keys.jsonl'), warn)
    const text = await readFile(keys.path, 'utf8').catch(ifMissing(''))
    for (const line of text.split('\n')) {
      const pin = pinSchema.safeParse(parseJson(line)).data
      if (pin) keys.add(pin)
    }
    keys.people = [...keys.pins.values()]
    return keys
  }

  /** "new key" means that the handle was known only with other keys. */
  meet({
    sender,
    handle,
    sealKey,
    via,
    isAlias,
  }: Contact & { isAlias?: boolean }): 'known' | 'new' | 'new key' {
    // Neither a caller's name nor an alias is a claim to a handle.
    if (via ?? isAlias) return 'known'
    const known = this.pins.get(`${sender} ${handle}`)
    if (known ? sealKey === undefined || known.sealKey !== undefined : this.pins.size >= MAX_PINS)
      return 'known'
    const isNewKey = this.keysByHandle.get(comparableHandle(handle))?.has(sender) === false
    this.add({ sender, handle, sealKey })
    this.people = [...this.pins.values()]
    this.unsaved += `${JSON.stringify({ v: 1, sender, handle, sealKey })}\n`
    void this.saving.wake()
    return known ? 'known' : isNewKey ? 'new key' : 'new'
  }

  /** Resolves when all is saved. */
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
    // The line end in front closes whatever a crash has left unfinished.
    await appendFile(this.path, `\n${text}`, { mode: 0o600 }).catch((error: unknown) =>
      this.warn(`Cannot save ${this.path}: ${causeOf(error)}.`),
    )
  }
}
