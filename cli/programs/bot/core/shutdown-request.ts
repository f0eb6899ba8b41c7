import { OneTimeSignal } from '../../../../shared/node/util/waiting'

/** Lets the `die` command or a signal ask the bot to stop. */
export class ShutdownRequest {
  /** The message with which the bot leaves the network. */
  farewell = 'Leaving'
  private readonly signal = new OneTimeSignal()
  readonly requested = this.signal.fired

  request(farewell?: string): void {
    this.farewell = farewell || this.farewell
    this.signal.fire()
  }
}
