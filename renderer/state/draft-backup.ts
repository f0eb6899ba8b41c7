// Keeps the main process's copy of the drafts up to date, and brings them back after a start or a reload. A draft
// belongs to one share and one identity. `useDrafts` has only those of the present ones, and the others are parked.
import type { KeptDraft } from '../../shared/common/ipc/drafts'
import { channelOfKey } from '../../shared/common/model/channels'
import { messageOf } from '../../shared/common/model/errors'
import { windowsOf } from '../../shared/common/model/layout'
import { isolateDirection } from '../../shared/common/text/text'
import { api } from './api'
import { draftOwner, editDraft, EMPTY_DRAFT, useDrafts, type Draft, type DraftPlace } from './drafts'
import { showNote } from './feedback'
import {
  describeParked,
  isBlank,
  joinDrafts,
  lastingPartOf,
  restoredDraft,
  type LastingDraft,
} from './lasting-drafts'
import { thisWindow, useLayout } from './layout'
import { onShareOrIdentityChange } from './station'

type Drafts = Partial<Record<string, LastingDraft>>

/** By owner, the drafts that are not in `useDrafts`. */
const parked = new Map<string, Drafts>()
/** By owner, what the main process has. It is undefined until the main process has said so. */
let backedUp: Map<string, Drafts> | undefined
let presentOwner = ''

const entriesOf = (drafts: Drafts = {}) =>
  Object.entries(drafts).flatMap(([key, draft]) => (draft ? [[key, draft] as const] : []))

const lastingPartsOf = (drafts: Partial<Record<string, Draft>>): Drafts =>
  Object.fromEntries(
    entriesOf(drafts)
      .map(([key, draft]) => [key, lastingPartOf(draft)] as const)
      .filter(([, draft]) => !isBlank(draft)),
  )

function placeOf(key: string): DraftPlace {
  const [id, channel = ''] = key.split(' ')
  return { id: Number(id), channel: channelOfKey(channel) }
}

/** Sends only the changed fields, so that a pasted picture is not sent again with every key press. */
function backUp(owner: string, drafts: Drafts): void {
  if (!backedUp) return
  const before = backedUp.get(owner)
  backedUp.set(owner, drafts)
  for (const [key, draft] of entriesOf(drafts)) {
    const former: Record<string, unknown> = { ...before?.[key] }
    const changes = Object.entries(draft).filter(([name, value]) => value !== former[name])
    // Anything but typing is rare, and may mean that an edit or a file has just been sent.
    const isUrgent = before?.[key] !== undefined && changes.some(([name]) => name !== 'text')
    if (changes.length > 0) void api.keepDraft({ owner, key, change: Object.fromEntries(changes), isUrgent })
  }
  for (const [key] of entriesOf(before)) if (!drafts[key]) void api.forgetDraft({ owner, key })
}

/** A file that has gone stays in the draft, because its drive may come back. They are looked for one at a time. */
async function checkFiles(places: readonly DraftPlace[]): Promise<void> {
  for (const { id, channel } of places) {
    const attachments = useDrafts.getState()[`${id} ${channel}`]?.attachments ?? []
    const problems: string[] = []
    for (const { source } of attachments)
      if ('path' in source)
        await api.examineFile(source).catch((error: unknown) => problems.push(messageOf(error)))
    const now = useDrafts.getState()[`${id} ${channel}`]
    if (problems.length === 0 || now?.attachments !== attachments) continue
    const advice = 'Put it back, or remove it from this message.'
    editDraft({ id, channel }, { problem: [now.problem, ...problems, advice].filter(Boolean).join(' ') })
  }
}

/** Brings the present owner's parked drafts into `useDrafts`. One whose window has gone goes to the current window. */
function unpark(): void {
  const ids = windowsOf(useLayout.getState().root).map(({ id }) => id)
  const drafts = { ...useDrafts.getState() }
  const keys = new Set<string>()
  for (const [storedKey, draft] of entriesOf(parked.get(presentOwner))) {
    const { id, channel } = placeOf(storedKey)
    const key = `${ids.includes(id) ? id : thisWindow().id} ${channel}`
    drafts[key] = joinDrafts(restoredDraft(draft), drafts[key] ?? EMPTY_DRAFT)
    keys.add(key)
  }
  parked.delete(presentOwner)
  useDrafts.setState(drafts, true)
  void checkFiles([...keys].map(placeOf))
}

/** Shows each parked draft once, since the user may never return to its folder or its key. */
function reportParked(): void {
  for (const [owner, drafts] of parked) {
    for (const [key, draft] of entriesOf(drafts))
      if (!draft.isReported) showNote(describeParked(draft, placeOf(key).channel, owner))
    const reported = Object.fromEntries(
      entriesOf(drafts).map(([key, draft]) => [key, { ...draft, isReported: true }]),
    )
    parked.set(owner, reported)
    backUp(owner, reported)
  }
}

function changeOwner(): void {
  const drafts = useDrafts.getState()
  const files = Object.values(drafts).flatMap((draft) => draft?.file?.source.name ?? [])
  parked.set(presentOwner, lastingPartsOf(drafts))
  presentOwner = draftOwner()
  // The main process is not told of this step, or it would forget the drafts that are about to come back.
  const known = backedUp
  backedUp = undefined
  useDrafts.setState({}, true)
  backedUp = known
  unpark()
  // The notes wait until the logs have been emptied and the windows retuned.
  queueMicrotask(() => {
    for (const name of files)
      showNote(`Stopped ${isolateDirection(name)}, because the folder or your key has changed.`, 'warning')
    reportParked()
  })
}

/** Call this once the first setup has come. Whatever is typed before `kept` resolves is added to the old drafts. */
export async function restoreAndBackUpDrafts(kept: Promise<KeptDraft[]>): Promise<void> {
  presentOwner = draftOwner()
  onShareOrIdentityChange(changeOwner)
  useDrafts.subscribe((drafts) => backUp(presentOwner, lastingPartsOf(drafts)))

  const stored = new Map<string, Drafts>()
  for (const { owner, key, fields } of await kept) {
    const draft = { ...EMPTY_DRAFT, ...fields }
    const typed = parked.get(owner)?.[key]
    stored.set(owner, { ...stored.get(owner), [key]: draft })
    parked.set(owner, { ...parked.get(owner), [key]: typed ? joinDrafts(draft, typed) : draft })
  }
  backedUp = stored
  unpark()
  reportParked()
}
