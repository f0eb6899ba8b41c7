import * as z from 'zod'
import { numberedChannelSchema } from '../format/records'
import { gives } from './request'

export const NAMING_REQUESTS = {
  /** Names a channel for the whole office. An empty name takes its name away. A "named" event follows. */
  nameChannel: gives()(z.object({ channel: numberedChannelSchema, name: z.string().max(4096) })),
}
