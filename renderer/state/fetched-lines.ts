// Single lines that are not in a log, such as one that a reply quotes. They are cached, because each fetch reads a
// whole day's files.
import type { Channel } from '../../shared/common/model/channels'
import { lineRefOf, type Line, type LineRef } from '../../shared/common/model/line'
import { api } from './api'
import { logOf } from './logs'

const MAX_FETCHED = 1000

/** It is undefined if the line is gone, or is hidden from the user. */
export type Fetched = Line | 'failed' | undefined

const fetched = new Map<string, Promise<Fetched>>()

const keyOf = (channel: Channel, id: string): string => `${channel} ${logOf(channel).version} ${id}`

function keep(key: string, line: Promise<Fetched>): Promise<Fetched> {
  if (fetched.size >= MAX_FETCHED) fetched.clear()
  fetched.set(key, line)
  return line
}

/** Saves a later fetch of a line that is at hand now. */
export const rememberLine = (line: Line): void =>
  void keep(keyOf(line.channel, line.id), Promise.resolve(line))

export function fetchLine(channel: Channel, ref: LineRef): Promise<Fetched> {
  const key = keyOf(channel, ref.id)
  const inLog = logOf(channel).lines.findLast(({ id }) => id === ref.id)
  if (inLog) return Promise.resolve(inLog)
  const fail = () => {
    fetched.delete(key)
    return 'failed' as const
  }
  return fetched.get(key) ?? keep(key, api.line({ channel, ref: lineRefOf(ref) }).catch(fail))
}
