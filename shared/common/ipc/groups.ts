import * as z from 'zod'
import { personSchema } from '../format/records'
import { GROUP_CHANNEL_NAME, type GroupChannel } from '../model/channels'
import { gives } from './request'

const channel = z.custom<GroupChannel>((value) => typeof value === 'string' && GROUP_CHANNEL_NAME.test(value))
const name = z.string().max(4096)
const people = z.array(personSchema).max(1000)

/** Each of these needs the share, and is followed by a "groups" event. */
export const GROUP_REQUESTS = {
  createGroup: gives<GroupChannel>()(z.object({ name, people })),
  addToGroup: gives()(z.object({ channel, people })),
  removeFromGroup: gives()(z.object({ channel, people })),
  renameGroup: gives()(z.object({ channel, name })),
  leaveGroup: gives()(channel),
}
