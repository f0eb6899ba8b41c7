import * as z from 'zod'
import type { ProgramOutcome } from '../model/program-outcome'
import { gives } from './request'

export const PAGING_REQUESTS = {
  /** Pages the colleague of that name. */
  page: gives<ProgramOutcome & { hasLeftCallOut: boolean }>()(z.string()),
}
