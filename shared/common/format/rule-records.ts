// The fields of a rule record. They are apart from the rules themselves, which the page uses without zod.
import * as z from 'zod'
import { MAX_TOPIC_CHARACTERS, MAX_LEASE_MS, MAX_PEOPLE, MAX_BANS } from '../model/limits'
import { oneLine } from '../text/text'
import { idSchema, personSchema } from './records'

const mode = z.enum(['D', 'T', 'H', 'S'])
const people = z.array(personSchema).max(MAX_PEOPLE)
const ids = z.array(idSchema).max(MAX_PEOPLE)
const lease = z.int().positive().max(MAX_LEASE_MS)
const mask = z.string().min(1).max(100)
const text = z
  .string()
  .max(4 * MAX_TOPIC_CHARACTERS)
  .transform((value) => oneLine(value, MAX_TOPIC_CHARACTERS))

export const closingSchema = z.object({
  since: z.number(),
  /** Who may come in, and which of them have. */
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
  /** Whoever is not named here is gagged if mode D is on. */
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
  /** `programs` may stay, but do not keep it closed. */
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
  /** `isEveryone` also covers those who have been here, and are not now. */
  act('gag', { people, on: z.boolean(), isEveryone: z.boolean().optional() }),
  act('listen', { people }),
  act('discuss', {}),
  act('confer', { people }),
  /** `present` keep their gags as they are when mode D changes. */
  act('mode', { mode, on: z.boolean(), present: ids }),
  /** A caller whose name anyone may take gives up their roles on hanging up. */
  act('depart', {}),
  act('hand', { on: z.boolean() }),
])
