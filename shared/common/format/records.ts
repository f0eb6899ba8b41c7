// The schemas of what is stored on the share, as docs/format.md specifies it. Unknown fields are dropped and
// unknown kinds fail to parse, which is how a reader skips what later versions add.
import * as z from 'zod'
import { isChannelNumber, LAST_CHANNEL, PRIVATE_CHANNEL_NAME } from '../model/channels'
import { toHandle, toName } from '../model/handles'
import { isEmoji, MAX_AWAY_CHARACTERS, MAX_CALLERS, messageLengthProblem } from '../model/limits'
import { ANNOUNCEMENT_CHANGES, type LineKind } from '../model/line'
import { MAX_FILE_NAME_LENGTH } from '../text/file-names'
import { oneLine } from '../text/text'
import { BLOB_NAME, DAY_NAME } from './share-paths'

export const numberedChannelSchema = z.number().refine(isChannelNumber)
export const channelSchema = z.union([numberedChannelSchema, z.string().regex(PRIVATE_CHANNEL_NAME)])
export const idSchema = z.string().regex(/^[0-9a-f]{32}$/)
export const saltSchema = z.string().regex(/^[\w-]{22}$/)
export const keySchema = z.string().regex(/^[\w-]{43}$/)

const handle = z.string().max(256).transform(toHandle)
const name = z.string().max(1024).transform(toName)
const text = z.string().refine((value) => messageLengthProblem(value) === undefined)
const box = { iv: z.string().regex(/^[\w-]{16}$/), box: z.string() }

export const personSchema = z.object({
  handle,
  sender: idSchema,
  via: z.object({ handle, sender: idSchema }).optional(),
})

/** The time is limited to the year 9999, so that it always gives a valid name for a day's folder. */
export const lineRefSchema = z.object({ id: idSchema, time: z.int().min(0).max(253e12) })

export const attachmentSchema = z.object({
  name: z.string().min(1).max(MAX_FILE_NAME_LENGTH),
  size: z.int().nonnegative(),
  sha256: z.string().regex(/^[0-9a-f]{64}$/),
  day: z.string().regex(DAY_NAME),
  blob: z.string().regex(BLOB_NAME),
  lock: z.object({ key: keySchema, tag: saltSchema }).optional(),
  duration: z.int().positive().optional().catch(undefined),
})

/** The kinds are in an object and not in a list, so that leaving one out does not compile. */
const LINE_KINDS: { [Kind in LineKind]: Kind } = {
  say: 'say',
  action: 'action',
  topic: 'topic',
  noise: 'noise',
  roll: 'roll',
}

export const speechSchema = z.object({
  kind: z.enum(LINE_KINDS),
  text,
  beep: z.boolean().default(false),
  color: z.boolean().default(false),
  reply: lineRefSchema.optional(),
  file: attachmentSchema.optional(),
  isNotice: z.boolean().optional().catch(undefined),
  origin: z.enum(['link', 'bot']).optional().catch(undefined),
  fromFile: z.boolean().optional().catch(undefined),
  toAll: z.boolean().optional().catch(undefined),
  asksToConfirm: z.boolean().optional().catch(undefined),
})

export const changeSchema = z
  .object({
    kind: z.enum([
      'edit',
      'delete',
      'react',
      'unreact',
      'delivered',
      'read',
      'query',
      'answer',
      ...ANNOUNCEMENT_CHANGES,
    ]),
    target: lineRefSchema,
    text: text.default(''),
    author: idSchema.optional().catch(undefined),
    undoes: z.array(idSchema).optional().catch(undefined),
  })
  .refine((change) => !change.kind.endsWith('react') || isEmoji(change.text))

/** The content of a message. A clear record has it among its fields, and an encrypted record has it in its box. */
export const contentSchema = z.discriminatedUnion('kind', [speechSchema, changeSchema])

export const scrambledSchema = z.object({ kind: z.literal('scrambled'), salt: saltSchema, ...box })

/** `seals` has the sender's sealing key and then the recipient's. */
export const sealedSchema = z.object({
  kind: z.literal('sealed'),
  seals: z.tuple([keySchema, keySchema]),
  ...box,
})

/**
 * `keys` holds the key to the box once for each reader: sealed to that reader, and listed under their
 * fingerprint.
 */
export const asideRecordSchema = z.object({
  kind: z.literal('aside'),
  keys: z.record(z.string(), z.unknown()),
  ...box,
})

/** An aside's box also says whom it is for. */
export const audienceSchema = z.object({
  aside: z.object({ scope: z.enum(['leader', 'conference', 'person']), to: z.array(personSchema).max(1001) }),
})

/** A sealed box also says by what handle its sender knew the recipient. */
export const addresseeSchema = z.object({ toHandle: handle })

export const messageSchema = z.looseObject({
  handle,
  channel: channelSchema,
  after: z.array(idSchema).max(8).default([]),
  alias: z.boolean().optional().catch(undefined),
  via: handle.optional(),
})

export const cardSchema = z.object({
  kind: z.literal('card'),
  handle,
  channels: z.array(z.number()).transform((channels) => [...new Set(channels.filter(isChannelNumber))]),
  disabledChannels: z.array(z.int()).max(LAST_CHANNEL).optional().catch(undefined),
  sealKey: keySchema.optional().catch(undefined),
  app: z.string().optional().catch(undefined),
  name: name.optional().catch(undefined),
  department: name.optional().catch(undefined),
  isQuiet: z.boolean().optional().catch(undefined),
  isProgram: z.boolean().optional().catch(undefined),
  isService: z.boolean().optional().catch(undefined),
  since: z.int().min(0).max(253e12).optional().catch(undefined),
  aliases: z
    .record(z.string().regex(/^\d\d?$/), handle)
    .optional()
    .catch(undefined),
  callers: z.array(handle).max(MAX_CALLERS).optional().catch(undefined),
  away: z
    .string()
    .transform((message) => oneLine(message, MAX_AWAY_CHARACTERS))
    .optional()
    .catch(undefined),
})

export const nameRecordSchema = z.object({
  kind: z.literal('name'),
  handle,
  channel: numberedChannelSchema,
  name,
  replaces: z.array(z.string().regex(/^[0-9a-f]{16}$/)),
})

export const linesReadSchema = z.record(
  z.string(),
  z.object({ from: z.int(), to: z.int(), at: z.number(), unread: z.array(z.int()) }),
)

export const manifestSchema = z.object({
  v: z.int().positive(),
  salt: saltSchema.optional().catch(undefined),
})

export type MessageFields = z.infer<typeof messageSchema>
export type Scrambled = z.infer<typeof scrambledSchema>
export type Sealed = z.infer<typeof sealedSchema>
