// Unknown fields are dropped and unknown kinds fail to parse, which is how a reader skips what later versions add.
import * as z from 'zod'
import { isChannel } from '../channels'
import { toHandle } from '../handles'
import { messageLengthProblem } from '../limits'

export const channelSchema = z.number().refine(isChannel)
export const idSchema = z.string().regex(/^[0-9a-f]{32}$/)
export const saltSchema = z.string().regex(/^[\w-]{22}$/)

const handle = z.string().max(256).transform(toHandle)

export const speechSchema = z.object({
  kind: z.literal('say'),
  text: z.string().refine((text) => messageLengthProblem(text) === undefined),
  beep: z.boolean().default(false),
  color: z.boolean().default(false),
})

/** Its box holds a `speechSchema`. */
const scrambledSchema = z.object({
  kind: z.literal('scrambled'),
  salt: saltSchema,
  iv: z.string().regex(/^[\w-]{16}$/),
  box: z.string(),
})

const messageFields = { handle, channel: channelSchema, after: z.array(idSchema).max(8).default([]) }

export const messageSchema = z.discriminatedUnion('kind', [
  speechSchema.extend(messageFields),
  scrambledSchema.extend(messageFields),
])

export const cardSchema = z.object({
  kind: z.literal('card'),
  handle,
  channels: z.array(z.number()).transform((channels) => [...new Set(channels.filter(isChannel))]),
})

export const manifestSchema = z.object({
  v: z.int().positive(),
  salt: saltSchema.optional().catch(undefined),
})

export type Scrambled = z.infer<typeof scrambledSchema>
export type Message = z.infer<typeof messageSchema>
