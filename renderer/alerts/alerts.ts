import { channelOfKey, isPrivate } from '../../shared/common/model/channels'
import { refOf, type Line } from '../../shared/common/model/line'
import { countOf, isolate, oneLine } from '../../shared/common/text/text'
import { wordsOf } from '../../shared/common/network/transcript'
import { api } from '../api'
import { isDirect, logOf, useLogs } from '../log/store'
import { useRadio } from '../radio/store'
import { whereIs } from '../radio/titles'
import { alertLevelOf, mayDisturb } from './urgency'

/** What comes sooner than this after a notification is gathered into the next. */
const GAP_MS = 4000

/** Of the lines gathered, how many are remembered. */
const MAX_HELD = 1000

let held: Line[] = []
let timer: number | undefined
/** The lines that notifications stand for. */
let shown: Line[] = []

const isUnread = ({ channel, id }: Line): boolean => logOf(channel).unread.some((each) => each.id === id)

/** The system keeps its notifications on the disk, so they never have what was encrypted. */
function describe(line: Line): { title: string; body: string } {
  const who = isolate(line.handle)
  if (isPrivate(line.channel)) return { title: who, body: 'A private message' }
  const body = line.aside
    ? 'A sealed line'
    : line.scrambled
      ? 'A scrambled line'
      : oneLine(wordsOf(line), 200)
  return { title: `${who} ${whereIs(line.channel)}`, body }
}

function showHeld(): void {
  const lines = held.filter(mayDisturb).filter(isUnread)
  const line = lines.find(({ channel }) => isPrivate(channel)) ?? lines[0]
  held = []
  timer = line && window.setTimeout(showHeld, GAP_MS)
  if (!line) return
  const { title, body } = describe(line)
  const more = lines.length > 1 ? `\nand ${countOf(lines.length - 1, 'more line')} for you` : ''
  shown = [...shown.filter(({ channel }) => channel !== line.channel), line]
  void api.alert({ title, body: body + more, channel: line.channel, line: refOf(line) })
}

/** Call once the lines have been counted as unread or not. */
export function alertFor(lines: readonly Line[]): void {
  const isWorthIt = (line: Line) => alertLevelOf(line.channel) === 'All' || line.beep || isDirect(line)
  held = held.concat(lines.filter((line) => mayDisturb(line) && isWorthIt(line))).slice(-MAX_HELD)
  if (timer === undefined) showHeld()
}

/** Keeps the tray's count true, and withdraws a notification once its line is read, deleted or disabled. */
export function watchUnread(): void {
  let reported: number | undefined
  const report = () => {
    const over = shown.filter((line) => !isUnread(line))
    shown = shown.filter((line) => !over.includes(line))
    if (over.length > 0) void api.withdrawAlerts(over.map(({ id }) => id))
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
  useRadio.subscribe(report)
  report()
}
