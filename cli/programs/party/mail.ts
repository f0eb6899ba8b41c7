import { stat } from 'node:fs/promises'
import { join } from 'node:path'
import { Loop } from '../../../shared/node/util/loop'
import { loginHandle } from '../../../shared/node/profile/profile-folder'
import type { Party } from './party'

const CHECK_MS = 30_000

/** Tells the user when their Unix mailbox grows. Wake the loop to check at once. */
export function watchMail({ settings, screen }: Party): Loop {
  let known: { path: string; size: number } | undefined
  return new Loop(async () => {
    const { env } = process
    const path = env.MAIL || join(settings.options.maildir.value, loginHandle(env))
    // Most people have no Unix mailbox, or none that they can read.
    const { size } = await stat(path).catch(() => ({ size: 0 }))
    if (known?.path === path && size > known.size) screen.tellWhenFree('You have mail.')
    known = { path, size }
    return CHECK_MS
  })
}
