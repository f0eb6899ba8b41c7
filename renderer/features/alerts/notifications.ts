import { channelOfKey, isGroup, isPrivate } from '../../../shared/common/model/channels'
import { lineRefOf, type Line, type UnsentLine } from '../../../shared/common/model/line'
import { countOf, isolateDirection, oneLine } from '../../../shared/common/text/text'
import { textWithAttachment } from '../../../shared/common/network/transcript'
import { api } from '../../state/api'
import { describeWhere } from '../../state/channel-titles'
import { logOf, useLogs } from '../../state/logs'
import { reasonOf } from '../../state/reasons'
import { preferences, useStation } from '../../state/station'
import { alertLevelOf, mayDisturb } from '../../state/alert-levels'
import { distinctNameOf } from '../../state/names'

/** Lines that arrive within this time after a notification are gathered into the next notification. */
const GAP_MS = 4000

/** The most lines that are gathered for one notification. */
const MAX_PENDING = 1000

let pending: Line[] = []
let timer: number | undefined
/** The line of each notification that is showing. */
let shown: Line[] = []

/** A line can be offered twice, when it is found to be a reply. It is told of again only if its text has changed. */
const offered = new Map<string, string>()

/** Lets a line raise a notification once more. */
export const forgetAlertFor = ({ id }: Line): void => void offered.delete(id)

const isUnread = ({ channel, id }: Line): boolean => logOf(channel).unread.some((each) => each.id === id)

const isArriving = ({ channel, id }: Line): boolean => logOf(channel).arriving.some((each) => each.id === id)

/** The system stores notifications on disk, so a notification never contains text that was encrypted. */
function describe(line: Line): { title: string; body: string } {
  const who = isolateDirection(distinctNameOf(line))
  const asking = line.asksToConfirm ? 'Please confirm: ' : ''
  if (isGroup(line.channel)) return { title: who, body: `${asking}A message in one of your groups` }
  if (isPrivate(line.channel)) return { title: who, body: `${asking}A private message` }
  const body = line.aside
    ? 'A line that not everyone on the channel sees'
    : line.scrambled
      ? 'A scrambled line'
      : oneLine(textWithAttachment(line), 200)
  return { title: `${who} ${describeWhere(line.channel)}`, body: asking + body }
}

function showPending(): void {
  const lines = pending.filter(mayDisturb).filter(isUnread)
  const line = lines.find(({ channel }) => isPrivate(channel)) ?? lines[0]
  // If one of these does not come onto the screen after all, it deserves its notification.
  pending = pending.filter(isArriving)
  timer = line && window.setTimeout(showPending, GAP_MS)
  if (!line) return
  const { title, body } = describe(line)
  const more = lines.length > 1 ? `\nand ${countOf(lines.length - 1, 'more line')} for you` : ''
  shown = [...shown.filter(({ channel }) => channel !== line.channel), line]
  void api.alert({ title, body: body + more, channel: line.channel, line: lineRefOf(line) })
}

/**
 * Raises a notification for the lines that deserve one. Call it after the lines have been added to the logs, because
 * only unread lines count.
 */
export function alertFor(lines: readonly Line[]): void {
  const isWorthIt = (line: Line) => alertLevelOf(line.channel) === 'All' || line.beep || reasonOf(line)
  const fresh = lines.filter(
    (line) => offered.get(line.id) !== line.text && mayDisturb(line) && isWorthIt(line),
  )
  if (offered.size > MAX_PENDING) offered.clear()
  for (const { id, text } of fresh) offered.set(id, text)
  pending = pending.concat(fresh).slice(-MAX_PENDING)
  if (timer === undefined) showPending()
}

/** The user believes that these lines were sent, and may not look at the window for a long time. */
export function alertForGivenUp(lines: readonly UnsentLine[]): void {
  const [first] = lines
  if (!first || document.hasFocus() || preferences().DoNotDisturb) return
  const body = `${countOf(lines.length, 'line')} of yours could not be sent.`
  void api.alert({ title: 'CB Radio', body, channel: first.channel })
}

/**
 * Keeps the unread count in the tray and the title up to date, and withdraws a notification once its line is no
 * longer unread (it was read or deleted, or its sender was disabled).
 */
export function watchUnread(): void {
  let reported: number | undefined
  const report = () => {
    if (timer === undefined && pending.length > 0) showPending()
    const stale = shown.filter((line) => !isUnread(line))
    shown = shown.filter((line) => !stale.includes(line))
    if (stale.length > 0) void api.withdrawAlerts(stale.map(({ id }) => id))
    const count = Object.entries(useLogs.getState()).reduce(
      (sum, [channel, log]) =>
        sum + (alertLevelOf(channelOfKey(channel)) === 'None' ? 0 : (log?.unread.length ?? 0)),
      0,
    )
    if (count === reported) return
    void api.showUnread((reported = count))
    document.title = count > 0 ? `(${count}) CB Radio` : 'CB Radio'
  }
  useLogs.subscribe(report)
  useStation.subscribe(report)
  report()
}
