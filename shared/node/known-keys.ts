import { join } from 'node:path'
import * as z from 'zod'
import { idSchema } from '../common/format/records'
import { comparableHandle } from '../common/handles'
import type { Person } from '../common/line'
import type { Warn } from './local-files'
import { Saved } from './saved'

/** Keys cost nothing to make, so a flood of them must neither fill the disk nor push out the ones we know. */
const MAX_PINS = 10_000

const schema = z.looseObject({
  v: z.int().default(1),
  people: z.array(z.looseObject({ sender: idSchema, handle: z.string() })).default([]),
})

const pinOf = ({ sender, handle }: Person): string => `${sender} ${handle}`

/** Each key with each handle it has used, pinned when first seen. */
export class KnownKeys {
  private readonly pins: Set<string>

  private constructor(private readonly saved: Saved<z.infer<typeof schema>>) {
    this.pins = new Set(this.people.map(pinOf))
  }

  static async open(profile: string, warn: Warn): Promise<KnownKeys> {
    return new KnownKeys(await Saved.open(join(profile, 'known-keys.json'), schema, warn))
  }

  get people(): Person[] {
    return this.saved.value.people
  }

  /** "new key" means that the handle was known only with other keys. */
  meet({ sender, handle }: Person): 'known' | 'new' | 'new key' {
    if (this.pins.size >= MAX_PINS || this.pins.has(pinOf({ sender, handle }))) return 'known'
    const wanted = comparableHandle(handle)
    const namesakes = this.people.filter((other) => comparableHandle(other.handle) === wanted)
    this.pins.add(pinOf({ sender, handle }))
    this.saved.update({ people: [...this.saved.value.people, { sender, handle }] })
    return namesakes.length > 0 && namesakes.every((other) => other.sender !== sender) ? 'new key' : 'new'
  }

  async close(): Promise<void> {
    await this.saved.flush()
  }
}
