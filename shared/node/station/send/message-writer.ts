import { randomInt } from 'node:crypto'
import type { Channel } from '../../../common/model/channels'
import type { Stamp } from '../../../common/model/line'
import {
  dayOf,
  dayPath,
  messageFileName,
  parseMessageFileName,
  RULES_FOLDER,
} from '../../../common/format/share-paths'
import { openRecord, peekStamp, recordIdOf, signRecord } from '../../crypto/signed-records'
import { pointerPath } from '../../storage/confirmation-pointers'
import type { StationContext } from '../core/context'
import type { OwnStation } from '../core/own-station'
import { isNotOursToWrite } from './not-ours'
import type { OutboxEntry } from './outbox'

/** The part that follows a taken name is chosen at random from this many, so that nobody can take it in advance. */
const SPARE_PARTS = 1_000_000

export interface StampedBody extends Stamp {
  body: string
}

/** Stamps and signs records, and appends them to this station's message files. */
export class MessageWriter {
  private isKeyProven = false

  constructor(
    private readonly context: StationContext,
    private readonly own: OwnStation,
  ) {}

  async write(
    channel: Channel,
    entries: readonly OutboxEntry[],
    handle: string,
    time: number,
  ): Promise<StampedBody[]> {
    const { share, copy, identity } = this.context
    const { state } = this.own
    const station = state.id
    let seq = state.seq[channel] ?? 0
    const stamped = entries.flatMap(({ bodies }) =>
      bodies.map((body) => ({ body, time, station, seq: ++seq })),
    )
    state.seq[channel] = seq
    // A changed handle always starts a new part, even if it is an old handle, because readers take parts in order.
    const fileName = messageFileName(handle, station, 0)
    if (fileName !== (state.fileName ?? fileName)) state.part++
    state.fileName = fileName

    const records = new Map(stamped.map(({ body, ...stamp }) => [body, signRecord(identity, body, stamp)]))
    const all = [...records.values()]
    const lasting = entries
      .flatMap(({ bodies, lasts }) => (lasts ? bodies : []))
      .map((body) => records.get(body))
    // The others differ from the last record only in their bodies, which have been checked, and in lower numbers.
    // Verifying is slow, and a key that has made one good signature makes good ones always.
    const last = Buffer.from(all.at(-1)?.trimEnd() ?? '')
    if (!(this.isKeyProven ? peekStamp(last) : openRecord(last)))
      throw new Error("nobody could read what this PC signs, so check the file server's date")
    this.isKeyProven = true

    // A pointer comes before its line, so that no crash leaves the line without one.
    for (const body of entries.flatMap(({ bodies, asksToConfirm }) => (asksToConfirm ? bodies : [])))
      await share.append(pointerPath(channel, { id: recordIdOf(body), time }), '')

    const appendTo = async (part: number) => {
      const name = messageFileName(handle, station, part)
      if (!parseMessageFileName(name)) throw new Error('this station has no file names left')
      if (lasting.length > 0) await share.append([...dayPath(channel, RULES_FOLDER), name], lasting.join(''))
      const file = [...dayPath(channel, dayOf(time)), name]
      await share.append(file, all.join(''))
      for (const record of all) copy?.keep(file, Buffer.from(record.trimEnd()))
    }
    try {
      await appendTo(state.part).catch((error: unknown) => {
        if (!isNotOursToWrite(error)) throw error
        return this.useSparePart(appendTo)
      })
    } catch (error) {
      // The file may end in half a line, or that write may still land.
      state.part++
      throw error
    }
    return stamped
  }

  /** Our file belongs to someone else, or something is in its way. If a new one fails too, the channel is closed to us. */
  private async useSparePart(appendTo: (part: number) => Promise<void>): Promise<void> {
    const { state } = this.own
    const former = state.part
    state.part += randomInt(1, SPARE_PARTS)
    try {
      await appendTo(state.part)
    } catch (error) {
      if (isNotOursToWrite(error)) state.part = former
      throw error
    }
  }
}
