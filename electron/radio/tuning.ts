import { defaultChannels, type Settings } from '../../shared/common/config/settings'
import { DEFAULT_CHANNEL, isPrivate, type Channel } from '../../shared/common/model/channels'
import { layoutFor, tunedChannels, type Layout } from '../../shared/common/model/layout'
import type { DesktopState } from './desktop-state'

/** Works out from the layout of the CB windows which channels the user is tuned to. */
export class Tuning {
  private tuned: Channel[] = [DEFAULT_CHANNEL]

  constructor(
    private readonly state: DesktopState,
    private readonly settings: Settings,
  ) {}

  get layout(): Layout {
    return this.state.value.layout ?? layoutFor(defaultChannels(this.settings))
  }

  saveLayout(layout: Layout): void {
    this.state.update({ layout })
  }

  /**
   * Returns the channels that the windows show. While every window shows a private conversation, this returns the
   * channels from before, because others would otherwise see the user leave a channel to talk in private.
   */
  currentChannels(): readonly Channel[] {
    const shown = tunedChannels(this.layout)
    if (!shown.every(isPrivate)) this.tuned = shown
    return this.tuned
  }
}
