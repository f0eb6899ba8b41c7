import { join } from 'node:path'
import { cardPath } from '../../shared/common/format/share-paths'
import { lineRefOf } from '../../shared/common/model/line'
import { DAY_MS } from '../../shared/common/text/dates'
import { identityOf } from '../../shared/node/crypto/identity'
import { composeBody, openRecord, signRecord } from '../../shared/node/crypto/signed-records'
import { pointerPath } from '../../shared/node/storage/confirmation-pointers'
import { writerFor } from './writer'

/** Puts a line that asks for confirmation in the history, with its pointer. */
export function askLongAgo(
  office,
  days,
  text = 'Read the new policy',
  channel = 1,
  writer = writerFor(office, 'Boss'),
) {
  const time = Date.now() - days * DAY_MS
  const record = writer.record(text, { time, channel, asksToConfirm: true })
  writer.append(record, writer.fileFor(time, channel))
  const line = { channel, time, id: openRecord(Buffer.from(record.trimEnd())).id }
  office.write(join(office.share, ...pointerPath(channel, line)), '')
  return line
}

/** Leaves the cards of colleagues who are off the air, and gives a writer for each. */
export function manyColleagues(office, count) {
  return Array.from({ length: count }, (_, at) => {
    const number = at + 1
    const [identity, station] = [identityOf(), String(number).padStart(16, '0')]
    const card = { kind: 'card', handle: `Driver ${number}`, channels: [], sealKey: identity.sealKey }
    const record = signRecord(identity, composeBody(identity, card), {
      station,
      seq: 0,
      time: Date.now() - DAY_MS,
    })
    office.write(join(office.share, ...cardPath(station)), record)
    return writerFor(office, card.handle, station, identity)
  })
}

/** Sends an amendment from a station, and resolves when the share has it or has been tried. */
export async function changeTo({ station }, line, kind, fields = {}) {
  await station.amend(line.channel, { kind, target: lineRefOf(line), text: '', ...fields })
  await station.share.flush()
}

/** Gives the line as it arrives at `hearer`. */
export async function sayAndHear(speaker, hearer, channel, speech) {
  let stop
  const heard = new Promise((resolve) => {
    stop = hearer.station.subscribe(({ type, lines }) => {
      const line = type === 'lines' && lines.find(({ text }) => text === speech.text)
      if (line) resolve(line)
    })
  })
  await speaker.station.say(channel, speech)
  return heard.finally(stop)
}

/** Writes an amendment of a line on channel 1 as another program, and announces it. */
export function changeAs(writer, { id, time }, kind, fields = {}) {
  writer.say('', { kind, target: { id, time: new Date(time).getTime() }, ...fields })
  writer.announce()
}
