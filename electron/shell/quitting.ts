// What has to happen before the app ends, whether the user quits it or Windows ends the session.
import { app, type BrowserWindow } from 'electron'
import type { DraftStore } from '../../shared/node/drafts/draft-store'
import { waitAtMost } from '../../shared/node/util/waiting'
import { bringUp } from './main-window'
import type { Radio } from '../radio/radio'

const QUIT_DEADLINE_MS = 1700
const COPYING_DEADLINE_MS = 60_000

/** The time that the helper process gets to rename the marker at log-off or shutdown. Windows allows five seconds. */
const SIGN_OFF_MS = 1000

const filesCopied = (radio: Radio): Promise<void> =>
  waitAtMost(COPYING_DEADLINE_MS, radio.station.attachments.settled)

/**
 * Delays quitting while an attachment is being copied to the outbox, and then until everything is saved. Both waits
 * have a deadline.
 */
export function finishBeforeQuit(opening: Promise<Radio>, save: () => Promise<unknown>): void {
  const finish = async () => Promise.all([(await opening).close(), save()])
  app.on('will-quit', (event) => {
    event.preventDefault()
    void opening
      .then(filesCopied)
      // An app that could not start has said so, and has no files to wait for.
      .catch(() => undefined)
      .then(() => waitAtMost(QUIT_DEADLINE_MS, finish()))
      .finally(() => app.exit())
  })
}

/** At log-off and shutdown, Windows sends these two events instead of the usual quit events. */
export function finishBeforeSessionEnd(window: BrowserWindow, radio: Radio, drafts: DraftStore): void {
  window.on('query-session-end', (event) => {
    if (!radio.station.attachments.isCopying) return
    event.preventDefault()
    // Windows waits only for a program that has a window on the screen.
    bringUp(window)
    void filesCopied(radio).then(() => app.quit())
  })
  // The process is killed as soon as this listener returns, so the listener has to block.
  window.on('session-end', () => {
    radio.station.share.signOffAtOnce()
    drafts.saveAtOnce()
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, SIGN_OFF_MS)
  })
}
