import * as z from 'zod'
import { idSchema } from '../format/records'
import type { ProgramOutcome } from '../model/program-outcome'
import { gives } from './request'

export const PAGING_REQUESTS = {
  /** Sends a call-out to the person with this fingerprint. */
  callOut: gives()(idSchema),
  /** Runs the command in Page= for a name. */
  runPageCommand: gives<ProgramOutcome>()(z.string()),
  /** Runs that command, and also leaves a call-out if the name is somebody's handle. */
  page: gives<ProgramOutcome & { hasLeftCallOut: boolean }>()(z.string()),
}
