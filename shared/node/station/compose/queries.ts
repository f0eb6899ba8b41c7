import { isPair, type Channel } from '../../../common/model/channels'
import type { Amendment } from '../../../common/model/line'
import { personOf } from '../../../common/model/person'
import { QueryAnswerer } from '../../util/query-answerer'
import type { StationContext } from '../core/context'
import type { OwnPresence } from '../core/own-presence'
import type { Inbox } from '../inbox/inbox'
import type { Composer } from './composer'

const MAX_CHARACTERS = 400

const isQuery = ({ kind }: Amendment): boolean => kind === 'query' || kind === 'answer'

/**
 * Sends and answers IRC's CTCP queries, such as VERSION and PING, on a share. A query is stored as an amendment with
 * no real target, so it is never shown as a line or counted as unread.
 */
export class Queries {
  readonly answerer: QueryAnswerer
  private readonly composer: Composer

  constructor(
    private readonly context: StationContext,
    { composer, inbox, presence }: { composer: Composer; inbox: Inbox; presence: OwnPresence },
  ) {
    this.answerer = new QueryAnswerer(`CB Radio ${context.version}`)
    this.composer = composer
    inbox.on('amended', (amendments) => {
      if (presence.appearance.onAir) for (const query of amendments.filter(isQuery)) this.receive(query)
    })
  }

  async send(channel: Channel, text: string, isAnswer: boolean): Promise<void> {
    const target = { id: '0'.repeat(32), time: this.context.clock.now() }
    const change = {
      kind: isAnswer ? 'answer' : 'query',
      target,
      text: text.slice(0, MAX_CHARACTERS),
    } as const
    await this.composer.amend(this.composer.destinationFor(channel), change)
  }

  private receive(query: Amendment): void {
    const { channel, kind, sender, to } = query
    const { emit, identity } = this.context
    if (sender === identity.fingerprint && to?.sender !== sender) return
    const text = query.text.slice(0, MAX_CHARACTERS)
    emit({ type: 'query', channel, person: personOf(query), text, isAnswer: kind === 'answer' })
    // Only a private query is answered. On a channel, the whole office would answer at once.
    const answer =
      kind === 'query' && isPair(channel) ? this.answerer.answer(text, to?.handle ?? '') : undefined
    // The user did not ask for this answer, so a refusal is no news to them. The asker gets none, as if we were away.
    if (answer !== undefined) this.send(channel, answer, true).catch(() => undefined)
  }
}
