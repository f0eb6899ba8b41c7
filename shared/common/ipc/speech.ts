import * as z from 'zod'
import { channelSchema, lineRefSchema, personSchema } from '../format/records'

/** A line that the user wants to send, with or without a file. */
export const outgoingLineSchema = z.object({
  channel: channelSchema,
  text: z.string(),
  beep: z.boolean(),
  color: z.boolean(),
  kind: z.enum(['say', 'action', 'topic', 'noise']).optional(),
  reply: lineRefSchema.optional(),
  fromFile: z.boolean().optional(),
  toAll: z.boolean().optional(),
  asksToConfirm: z.boolean().optional(),
  aside: z.object({ scope: z.literal('person'), to: z.array(personSchema) }).optional(),
})
