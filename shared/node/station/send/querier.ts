import { isPrivate, type Channel } from '../../../common/model/channels'
import { personOf, type Amendment } from '../../../common/model/line'
import { QueryAnswerer } from '../../util/query-answerer'
import type { Composer } from './composer'
import type { StationContext } from '../core/context'

const MAX_CHARACTERS = 400

export const isQuery = ({ kind }: Amendment): boolean => kind === 'query' || kind === 'answer'

/** CTCP on a share. A query travels as a receipt does, and so is never shown or counted. */
export class Querier {
  readonly answerer: QueryAnswerer

  constructor(
    private readonly context: StationContext,
    private readonly composer: Composer,
  ) {
    this.answerer = new QueryAnswerer(`CB Radio ${context.version}`)
  }

  async send(channel: Channel, text: string, isAnswer: boolean): Promise<void> {
    const target = { id: '0'.repeat(32), time: this.context.clock.now() }
    const change = {
      kind: isAnswer ? 'answer' : 'query',
      target,
      text: text.slice(0, MAX_CHARACTERS),
    } as const
    await this.composer.amend(this.composer.address(channel), change)
  }

  hear(query: Amendment): void {
    const { channel, kind, sender, to } = query
    const { emit, identity } = this.context
    if (sender === identity.fingerprint && to?.sender !== sender) return
    const text = query.text.slice(0, MAX_CHARACTERS)
    emit({ type: 'query', channel, person: personOf(query), text, isAnswer: kind === 'answer' })
    // One on a channel would have a whole office answer.
    const answer =
      kind === 'query' && isPrivate(channel) ? this.answerer.answer(text, to?.handle ?? '') : undefined
    if (answer !== undefined) this.send(channel, answer, true).catch(() => undefined)
  }
}
