import * as z from 'zod'
import { gives } from './request'

/**
 * Unsent drafts, by window and channel. The main process holds them so that they survive a reload of the renderer,
 * and never looks inside a draft.
 */
export type KeptDrafts = Record<string, Record<string, unknown>>

export const DRAFT_REQUESTS = {
  keepDraft: gives()(
    z.object({ key: z.string().regex(/^\d+ [\w.]+$/), change: z.record(z.string(), z.unknown()) }),
  ),
}
