// The requests that change how the station runs.
import * as z from 'zod'
import { PREFERENCES } from '../config/settings'
import { idSchema, numberedChannelSchema } from '../format/records'
import type { FolderFindings, Reach } from '../model/folder-choice'
import { gives, path } from './request'
import type { WelcomeQuestions } from './setup'

const person = z.object({ handle: z.string(), sender: idSchema })
const passwordOn = z.object({ channel: numberedChannelSchema, password: z.string(), remember: z.boolean() })
const identityFile = z.object({ path, password: z.string() })

export const SETTING_REQUESTS = {
  /** Tells whether the password will be known after a restart. */
  scramble: gives<boolean>()(passwordOn),
  /** The same for a password that only reads. */
  addEarlierPassword: gives<boolean>()(passwordOn),
  unscramble: gives()(numberedChannelSchema),
  enableChannel: gives()(z.object({ channel: numberedChannelSchema, enabled: z.boolean() })),
  enableUser: gives()(z.object({ person, enabled: z.boolean() })),
  setHandle: gives()(z.string()),
  /** Looks at a folder that the user has typed or picked, and writes nothing. */
  examineFolder: gives<FolderFindings>()(path),
  /** Refuses a folder that cannot be written, and starts an office in one that has none. */
  prepareFolder: gives()(path),
  reachOfShare: gives<Reach>()(z.void()),
  endWelcome: gives()(z.void()),
  /** What the welcome would ask now. It is undefined if there is nothing to ask. */
  welcomeQuestions: gives<WelcomeQuestions | undefined>()(z.void()),
  setDirectory: gives()(path),
  /** Each value is text, as it would be written in a config file. */
  setPreferences: gives()(z.partialRecord(z.enum(PREFERENCES), z.string())),
  /** Returns the full path of the file that was written. */
  exportIdentity: gives<string>()(identityFile),
  importIdentity: gives()(identityFile),
}
