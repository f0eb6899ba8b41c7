// Each line that asks for confirmation has an empty file whose name says where the line is. Like a marker, that file is
// not signed, and only tells a reader where to look. So such lines are found without reading any history.
import { channelPath, type SharePath } from '../../common/format/share-paths'
import type { Channel } from '../../common/model/channels'
import type { LineRef } from '../../common/model/line'
import type { ShareReader } from '../share/share'

const POINTER_NAME = /^(\d{1,14})\.([0-9a-f]{32})$/

export const pointerFolder = (channel: Channel): SharePath => [...channelPath(channel), 'to-confirm']

export const pointerPath = (channel: Channel, { time, id }: LineRef): SharePath => [
  ...pointerFolder(channel),
  `${time}.${id}`,
]

/** Oldest first. */
export async function listPointers(share: ShareReader, channel: Channel): Promise<LineRef[]> {
  const { files } = await share.list(pointerFolder(channel), POINTER_NAME)
  return files
    .map((name) => name.split('.'))
    .map(([time, id = '']) => ({ id, time: Number(time) }))
    .sort((a, b) => a.time - b.time)
}
