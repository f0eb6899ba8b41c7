// The schemas of a rule record's fields. They are kept apart from the logic in ../rules, so that the renderer
// can use that logic without loading zod.
import * as z from 'zod'
import { MAX_TOPIC_CHARACTERS, MAX_LEASE_MS, MAX_PEOPLE_IN_RULE, MAX_BANS } from '../model/limits'
import { oneLine } from '../text/text'
import { idSchema, personSchema } from './records'

const mode = z.enum(['D', 'T', 'H', 'S'])
const people = z.array(personSchema).max(MAX_PEOPLE_IN_RULE)
const ids = z.array(idSchema).max(MAX_PEOPLE_IN_RULE)
const lease = z.int().positive().max(MAX_LEASE_MS)
const mask = z.string().min(1).max(100)
const text = z
  .string()
  .max(4 * MAX_TOPIC_CHARACTERS)
  .transform((value) => oneLine(value, MAX_TOPIC_CHARACTERS))

export const closingSchema = z.object({
  since: z.number(),
  /** `admitted` lists who may enter the closed channel, and `inside` those of them who have entered. */
  admitted: ids,
  inside: ids,
})

export const meetingSchema = z.object({
  leader: personSchema,
  assistants: people,
  /** Only the leader, the assistants and those who have the floor are heard. */
  listenOnly: z.boolean(),
  floor: people,
  hands: people,
  /** Whether each person is gagged, by their id. Anyone who is not listed is gagged while mode D is on. */
  gags: z.record(idSchema, z.boolean()),
  bans: z.array(mask).max(MAX_BANS),
  conference: people,
  conferenceSince: z.number(),
  modes: z.array(mode),
  sign: text,
})

const act = <Name extends string, Shape extends z.ZodRawShape>(name: Name, shape: Shape) =>
  z.object({ act: z.literal(name), ...shape })

export const actSchema = z.discriminatedUnion('act', [
  /** The `programs` may stay on the channel, but they do not keep it closed. */
  act('close', { inside: ids, programs: ids.optional(), lease }),
  act('open', {}),
  act('invite', { people }),
  act('knock', {}),
  act('enter', {}),
  act('leave', {}),
  act('stay', { asOf: z.number(), lease, closing: closingSchema }),
  act('clear', {}),

  act('lead', { lease }),
  act('unlead', {}),
  act('end', {}),
  act('hold', { asOf: z.number(), lease, meeting: meetingSchema }),
  act('assist', { people }),
  act('sign', { text }),
  act('kick', { people, text }),
  act('ban', { mask, on: z.boolean() }),
  /** With `isEveryone`, the rule also covers people who were in the meeting earlier and are absent now. */
  act('gag', { people, on: z.boolean(), isEveryone: z.boolean().optional() }),
  act('listen', { people }),
  act('discuss', {}),
  act('confer', { people }),
  /** The people in `present` stay gagged or ungagged as they are when mode D changes. */
  act('mode', { mode, on: z.boolean(), present: ids }),
  /**
   * A door's caller whose name anyone may take gives up their roles on hanging up, so that the next caller
   * does not inherit them.
   */
  act('depart', {}),
  act('hand', { on: z.boolean() }),
])
