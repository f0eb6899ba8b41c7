import { Gate } from '../../../../shared/node/util/loop'

/** Lets the `die` command or a signal ask the bot to stop. */
export class ShutdownRequest {
  /** The message with which the bot leaves the network. */
  farewell = 'Leaving'
  private readonly gate = new Gate()
  readonly requested = this.gate.opened

  request(farewell?: string): void {
    this.farewell = farewell || this.farewell
    this.gate.open()
  }
}
