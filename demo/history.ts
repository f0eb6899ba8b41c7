// Writes the scripted conversations to the share.
import type { LineChange, LineRef } from '../shared/common/model/line'
import { CONVERSATIONS, type Conversation } from './conversations'
import type { MadeUpStation } from './made-up-station'
import type { Speaker } from './people'
import { SAMPLE_FILES } from './sample-files'
import { daysBefore, minutesBefore } from './times'

export type Stations = Record<Speaker, MadeUpStation>

interface Step {
  time: number
  write(): void
}

const timeOf = (when: string | number, now: number): number =>
  typeof when === 'string' ? daysBefore(now, 1, when) : minutesBefore(now, when)

function stepsOf({ place, lines, unread = 0 }: Conversation, stations: Stations, now: number): Step[] {
  const refs: LineRef[] = []
  const destinationOf = (who: Speaker) =>
    typeof place === 'number' ? place : stations[who === 'user' ? place : 'user']
  return lines.map(({ when, who, text, isTopic, repliesTo, file, editedTo, reactions = {} }, at) => {
    const time = timeOf(when, now)
    function write(): void {
      const speech = {
        text,
        kind: isTopic ? ('topic' as const) : ('say' as const),
        reply: repliesTo === undefined ? undefined : refs[at - repliesTo],
        file: file && stations[who].upload(Number(place), time, file, SAMPLE_FILES[file]()),
      }
      const target = stations[who].write(destinationOf(who), time, speech, refs.at(-1))
      refs.push(target)
      const amend = (by: Speaker, kind: LineChange['kind'], text = '') =>
        stations[by].write(destinationOf(by), time + 1, { kind, target, text })
      if (editedTo !== undefined) amend(who, 'edit', editedTo)
      for (const [by, emoji] of Object.entries(reactions)) amend(by as Speaker, 'react', emoji)
      if (typeof place !== 'number' && at < lines.length - unread)
        amend(who === 'user' ? place : 'user', 'read')
    }
    return { time, write }
  })
}

export function writeHistory(stations: Stations, now: number): void {
  const steps = CONVERSATIONS.flatMap((conversation) => stepsOf(conversation, stations, now))
  // A station numbers its records in the order of their times, whatever their channels.
  for (const step of steps.sort((a, b) => a.time - b.time)) step.write()
}

/** By numbered channel, a time up to which the user has read everything. Private chats go by their receipts. */
export function readUpTo(now: number): Record<number, number> {
  const times: Record<number, number> = {}
  for (const { place, lines, unread = 0 } of CONVERSATIONS) {
    const firstUnread = lines[lines.length - unread]
    if (typeof place === 'number' && firstUnread) times[place] = timeOf(firstUnread.when, now) - 1
  }
  return times
}
