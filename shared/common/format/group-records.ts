// The schemas of a group's records. docs/format.md specifies them.
import * as z from 'zod'
import { GROUP_ACTS } from '../groups/changes'
import { toName } from '../model/handles'
import { MAX_GROUP_MEMBERS } from '../model/group'
import { asideRecordSchema, idSchema, personSchema } from './records'

/** The most changes that a change or a message can name as the latest. */
export const MAX_LATEST_CHANGES = 64

const changeIds = z.array(idSchema).max(MAX_LATEST_CHANGES)

export const groupChangeSchema = z.object({
  kind: z.literal('group'),
  act: z.enum(GROUP_ACTS),
  handle: personSchema.shape.handle,
  after: changeIds.default([]),
  people: z
    .array(personSchema.omit({ via: true }))
    .max(MAX_GROUP_MEMBERS)
    .default([]),
  name: asideRecordSchema.optional(),
  /** In a change that only repeats the name, the id of the change that gave it. */
  nameFrom: idSchema.optional(),
})

export const groupNameSchema = z.object({ name: z.string().max(1024).transform(toName) })

/** A message in a group names the latest changes that its sender knew of. */
export const groupHeadingSchema = z.object({ changes: changeIds.catch([]) })

/** The fingerprints of those whom a group's message is sealed to. */
export const readersOfRecord = (fields: unknown): string[] =>
  Object.keys(asideRecordSchema.safeParse(fields).data?.keys ?? {})
