// What people do between the faults: they talk on channels, in private and in groups, and edit and delete their lines.
import { talkInGroup } from './groups'
import { CHANNELS } from './pc'

/** How far back people go for a line to amend. */
const RECENT_LINES = 10

/** Every station reads every line. So with more stations than this, some steps are silent and a step costs the same. */
const BUSY_STATIONS = 8

function recentLineOf({ world, ownLines }, dice) {
  return world.ledger.entries.get([...ownLines.keys()].at(-1 - dice.roll(RECENT_LINES)))
}

export function chatter(world, dice) {
  const [pc, other] = dice.shuffled(world.pcs)
  const throwOf100 = dice.roll(Math.max(100, Math.round((100 * world.pcs.length) / BUSY_STATIONS)))
  if (throwOf100 < 45) return pc.say(dice.pick(CHANNELS))
  if (throwOf100 < 58) return talkInGroup(pc, dice)
  if (throwOf100 < 70) return pc.say(pc.channelWith(other))
  if (throwOf100 < 76) return pc.amend('edit', recentLineOf(pc, dice))
  if (throwOf100 < 80) return pc.amend('delete', recentLineOf(pc, dice))
}
