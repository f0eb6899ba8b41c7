import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { DraftAddress, KeptDraft } from '../../common/ipc/drafts'
import { causeOf } from '../../common/model/errors'
import { replaceFile, type Warn } from '../util/local-files'
import { Loop } from '../util/loop'
import { discardFile, removeFile, removeFileAtOnce, renameFileAtOnce } from '../util/portable-fs'
import { encodeDraft, randomName } from './draft-format'
import { DraftKeys, type KeyStore } from './draft-keys'
import { readDrafts, type StoredDraft } from './read-drafts'

/** A crash loses at most the typing of this long. */
const SAVE_DELAY_MS = 2000

const nameOf = ({ owner, key }: DraftAddress): string => `${key} ${owner}`

/**
 * Keeps the desktop app's unsent drafts in the profile, encrypted. Each has a file of its own, so that a sent draft can
 * be removed even from a full disk, and damage costs one draft.
 */
export class DraftStore {
  private readonly drafts = new Map<string, StoredDraft>()
  /** The drafts whose files are behind. Each stays here until its write or its removal has ended. */
  private readonly changed = new Set<StoredDraft>()
  private readonly forgotten = new Set<StoredDraft>()
  private readonly folder: string
  private readonly keys: DraftKeys
  private readonly reading: Promise<void>
  private readonly saving = new Loop(() => this.save())
  private timer?: NodeJS.Timeout
  private isFailing = false

  constructor(
    profile: string,
    keyStore: KeyStore,
    private readonly warn: Warn,
  ) {
    this.folder = join(profile, 'drafts')
    this.keys = new DraftKeys(profile, keyStore, warn)
    this.reading = readDrafts(this.folder, this.keys, warn).then(
      (found) => found.forEach((stored) => this.add(stored)),
      (error: unknown) => warn(`Cannot read the drafts in ${this.folder}: ${causeOf(error)}.`),
    )
  }

  async all(): Promise<KeptDraft[]> {
    await this.reading
    return [...this.drafts.values()].map(({ draft }) => draft)
  }

  keep({ owner, key }: DraftAddress, change: KeptDraft['fields'], isUrgent = false): void {
    const name = nameOf({ owner, key })
    const stored = this.drafts.get(name) ?? { id: randomName(), draft: { owner, key, fields: {} }, blobs: {} }
    stored.draft = { owner, key, fields: { ...stored.draft.fields, ...change } }
    this.drafts.set(name, stored)
    this.changed.add(stored)
    // The first save of a run does not wait, so that there is a key by the time of a log-off.
    if (isUrgent || (!this.keys.ready && !this.timer && !this.isFailing)) void this.saving.wake()
    this.timer ??= setTimeout(() => void this.flush(), SAVE_DELAY_MS)
  }

  /** Removes the draft's files at once, so that a crash does not bring back what has been sent. */
  forget(address: DraftAddress): void {
    const stored = this.drafts.get(nameOf(address))
    if (!stored) return
    this.drafts.delete(nameOf(address))
    this.changed.delete(stored)
    this.forgotten.add(stored)
    void this.saving.wake()
  }

  flush(): Promise<void> {
    clearTimeout(this.timer)
    this.timer = undefined
    return this.saving.wake()
  }

  /** For a process that is about to be killed, and cannot wait. The next start removes the blobs that are left over. */
  saveAtOnce(): void {
    const key = this.keys.ready
    const write = (name: string, data: string | Buffer) =>
      writeFileSync(join(this.folder, name), data, { mode: 0o600, flush: true })
    try {
      for (const stored of this.forgotten) removeFileAtOnce(this.pathOf(stored))
      if (!key) return
      for (const stored of this.changed) {
        const { text, newFiles } = encodeDraft(stored.id, stored.draft, key, stored.blobs)
        mkdirSync(this.folder, { recursive: true, mode: 0o700 })
        for (const { name, encrypt } of newFiles) write(name, encrypt())
        write(`${stored.id}.tmp`, text)
        renameFileAtOnce(join(this.folder, `${stored.id}.tmp`), this.pathOf(stored))
      }
    } catch {
      // There is no time to tell anyone. What was last saved stays, as it does after a crash.
    }
  }

  private pathOf({ id }: StoredDraft): string {
    return join(this.folder, `${id}.json`)
  }

  /**
   * A draft that could not be opened in one run may have the address of a later one. It then gets the id of a window
   * that does not exist, and the renderer joins it to the draft of one that does.
   */
  private add(stored: StoredDraft): void {
    while (this.drafts.has(nameOf(stored.draft)))
      stored.draft = { ...stored.draft, key: `9999${stored.draft.key}` }
    this.drafts.set(nameOf(stored.draft), stored)
  }

  private async save(): Promise<undefined> {
    const failures: unknown[] = []
    const note = (error: unknown) => failures.push(error)
    for (const stored of [...this.forgotten]) await this.remove(stored).catch(note)
    for (const stored of [...this.changed]) await this.write(stored).catch(note)
    if (failures.length > 0 && !this.isFailing)
      this.warn(
        `Cannot save your drafts in ${this.folder}: ${causeOf(failures[0])}. What you have typed may be lost when you quit.`,
      )
    this.isFailing = failures.length > 0
  }

  private async remove(stored: StoredDraft): Promise<void> {
    await removeFile(this.pathOf(stored))
    this.forgotten.delete(stored)
    for (const { name } of Object.values(stored.blobs)) await discardFile(join(this.folder, name))
  }

  private async write(stored: StoredDraft): Promise<void> {
    const key = await this.keys.forWriting()
    if (!this.changed.has(stored)) return
    const { draft } = stored
    const { text, blobs, newFiles } = encodeDraft(stored.id, draft, key, stored.blobs)
    // The text goes first, so that it is kept even if there is no room for a picture.
    await replaceFile(this.pathOf(stored), text)
    const unused = Object.entries(stored.blobs).filter(([digest]) => !(digest in blobs))
    stored.blobs = Object.fromEntries(Object.entries(stored.blobs).filter(([digest]) => digest in blobs))
    for (const [, { name }] of unused) await discardFile(join(this.folder, name))
    for (const { digest, name, encrypt } of newFiles) {
      await replaceFile(join(this.folder, name), encrypt())
      Object.assign(stored.blobs, { [digest]: blobs[digest] })
    }
    if (stored.draft === draft) this.changed.delete(stored)
  }
}
