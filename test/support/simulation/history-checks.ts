// Checks what history holds at the end of the run.
import { isGroup, isPrivate } from '../../../shared/common/model/channels'
import { rightOf } from './audience'
import { isTooLate } from './ledger'
import { CHANNELS, PASSWORD, SCRAMBLED_CHANNEL } from './pc'
import { describeEntry, failIfAny } from './problems'

/** Reading all of a long run's channels takes seconds, so only this many PCs do it. All read their private ones. */
const FULL_READERS = 6

const counts = (entry) => entry.writes?.length > 0 && !isTooLate(entry)

/** Gives the texts that `pc` may find for a line. Undefined among them means that the line may be absent. */
function textsFor(pc, line) {
  const [edit, deletion] = ['edit', 'delete'].map((kind) =>
    line.amendments?.find((amendment) => amendment.kind === kind && counts(amendment)),
  )
  if (!counts(line) || rightOf(pc, line) === 'never') return [undefined]
  const right = edit ? rightOf(pc, edit) : 'never'
  // A former member's records end at the time when they left, so any that had a fast stamp may be hidden.
  const isOfFormerMember = pc.world.groups.some(
    ({ channel, members }) => channel === line.channel && !members.includes(line.sender),
  )
  if (isOfFormerMember && pc.world.hasEverHadWrongClock)
    return [line.text, undefined, ...(right === 'never' ? [] : [edit.text])]
  // Someone who is out of a group hears of no later change to its lines.
  if (deletion && rightOf(pc, deletion) !== 'never') return [undefined]
  return { must: [edit?.text], may: [edit?.text, line.text], never: [line.text] }[right]
}

function* problemsIn(pc, history, lines) {
  const places = new Map(history.map(({ id }, at) => [id, at]))
  const lastPlaces = new Map()
  const found = lines.filter(({ id }) => places.has(id))
  if (found.length !== history.length) yield `${pc.name}'s history has lines twice, or that nobody said`
  for (const line of lines) {
    const place = places.get(line.id)
    const text = history[place]?.text
    if (!textsFor(pc, line).includes(text))
      yield `${pc.name}'s history has ${text ? `"${text}"` : 'nothing'} for ${describeEntry(line)}`
    // Each line names only its sender's previous line, so a line that cannot be read leaves the order to the stamps.
    if ((!counts(line) || rightOf(pc, line) === 'never') && pc.world.hasEverHadWrongClock)
      lastPlaces.delete(line.sender)
    if (place === undefined) continue
    if (lastPlaces.get(line.sender) > place) yield `${pc.name}'s history has too early ${describeEntry(line)}`
    lastPlaces.set(line.sender, place)
    if (places.get(line.question) > place)
      yield `${pc.name}'s history has the question after its answer, ${describeEntry(line)}`
  }
}

/** Each history is whole, has its edits and deletes applied, and is in the same order as the others. */
export async function checkHistory(world) {
  const lines = [...world.ledger.entries.values()]
    .filter(({ kind }) => kind === 'say')
    .sort((a, b) => a.number - b.number)
  const problems = []
  const orders = new Map()
  for (const [at, pc] of world.pcs.entries()) {
    if (pc.hasPassword === 'sometimes') {
      pc.use((station) => station.scrambling.setPassword(SCRAMBLED_CHANNEL, PASSWORD))
      pc.hasPassword = 'always'
    }
    const onGap = ({ path }) => problems.push(`${pc.name}'s history has a gap at ${path}`)
    const privateLines = lines.filter((line) => isPrivate(line.channel) && rightOf(pc, line) === 'must')
    const channels = [...(at < FULL_READERS ? CHANNELS : []), ...privateLines.map(({ channel }) => channel)]
    for (const channel of new Set(channels)) {
      const selection = { channels: [channel], onUnreadable() {}, onGap }
      const history = await pc.use((station) => station.archive.last(Infinity, selection))
      const linesHere = lines.filter((line) => line.channel === channel)
      problems.push(...problemsIn(pc, history, linesHere))
      const order = history.map(({ id }) => id).join()
      // In a group, those who have the same lines must have them in the same order.
      const sameLines = isGroup(channel) ? order.split(',').sort().join() : channel
      const view = channel === SCRAMBLED_CHANNEL ? pc.hasPassword : sameLines
      if ((orders.get(view) ?? order) !== order) problems.push(`${pc.name}'s history of ${channel} differs`)
      orders.set(view, order)
    }
  }
  failIfAny(problems)
}
