import * as z from 'zod'
import { gives } from './request'

export const draftAddressSchema = z.object({
  /** The identity and the shared folder that the draft was written for. */
  owner: z.string(),
  /** The window's id and the channel. */
  key: z.string().regex(/^\d+ [\w.]+$/),
})

export type DraftAddress = z.infer<typeof draftAddressSchema>

/**
 * The main process never looks inside a draft. A field may hold JSON, with byte arrays anywhere in it. A byte array
 * that could not be read back from the disk is null.
 */
const draftFieldsSchema = z.record(z.string(), z.unknown())

export interface KeptDraft extends DraftAddress {
  fields: z.infer<typeof draftFieldsSchema>
}

export const DRAFT_REQUESTS = {
  /** This waits for the system's key store if any drafts are stored. Change no draft until it has been answered. */
  keptDrafts: gives<KeptDraft[]>()(z.void()),
  /** The change is stored a little later, unless it is urgent. */
  keepDraft: gives()(draftAddressSchema.extend({ change: draftFieldsSchema, isUrgent: z.boolean() })),
  forgetDraft: gives()(draftAddressSchema),
}
