import { writeFileSync } from 'node:fs'
import type * as z from 'zod'
import { causeOf } from '../../common/model/errors'
import { readJsonFile, replaceFile, type Warn } from '../util/local-files'
import { Loop } from '../util/loop'
import { renameFileAtOnce } from '../util/portable-fs'

const SAVE_DELAY_MS = 300

/** A value that is kept between runs, in a JSON file in the profile. Only one process may write that file. */
export class SavedState<T extends object> {
  private unsaved = false
  private failing = false
  private timer?: NodeJS.Timeout
  private readonly saving = new Loop(() => this.save())

  private constructor(
    private readonly path: string,
    private current: T,
    private readonly warn: Warn,
  ) {}

  /**
   * @param schema Needs a default for every field. Make it a loose object, so that a later version's fields
   * are kept.
   */
  static async open<T extends object>(
    path: string,
    schema: z.ZodType<T>,
    warn: Warn,
  ): Promise<SavedState<T>> {
    return new SavedState(path, (await readJsonFile(path, schema, warn)) ?? schema.parse({}), warn)
  }

  get value(): Readonly<T> {
    return this.current
  }

  /** Saves a little later, so that a run of changes costs one write. */
  update(change: Partial<T>): void {
    this.current = { ...this.current, ...change }
    this.unsaved = true
    this.timer ??= setTimeout(() => void this.flush(), SAVE_DELAY_MS)
  }

  /** Saves now, and tells whether that worked. */
  async flush(): Promise<boolean> {
    clearTimeout(this.timer)
    this.timer = undefined
    await this.saving.wake()
    return !this.failing
  }

  /** For a process that is about to be killed, and cannot wait. */
  saveAtOnce(): void {
    try {
      writeFileSync(`${this.path}.tmp`, this.text, { mode: 0o600, flush: true })
      renameFileAtOnce(`${this.path}.tmp`, this.path)
    } catch {
      // There is no time to tell anyone. The last saved value stays, as it does after a crash.
    }
  }

  private get text(): string {
    return `${JSON.stringify(this.current, null, 2)}\n`
  }

  private async save(): Promise<undefined> {
    if (!this.unsaved) return
    this.unsaved = false
    try {
      await replaceFile(this.path, this.text)
      this.failing = false
    } catch (error) {
      if (!this.failing) this.warn(`Cannot save ${this.path}: ${causeOf(error)}.`)
      this.failing = this.unsaved = true
    }
  }
}
