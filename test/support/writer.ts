import { appendFileSync, mkdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { markerName } from '../../shared/common/format/marker'
import { dayOf, dayPath, messageFileName } from '../../shared/common/format/share-paths'
import { composeBody, signRecord } from '../../shared/node/crypto/signed-records'
import { identityOf } from '../../shared/node/crypto/identity'

/**
 * Acts as another program that follows the format. It writes records straight to the share, and has no marker until
 * `announce` is called.
 */
export function writerFor(office, handle = 'Other', station = 'feedfacefeedface', identity = identityOf()) {
  let seq = 0
  const record = (text, { time = Date.now(), ...fields } = {}) => {
    const body = composeBody(identity, { handle, kind: 'say', text, channel: 1, nonce: ++seq, ...fields })
    return signRecord(identity, body, { station, seq, time })
  }
  const fileFor = (time = Date.now(), channel = 1) =>
    join(office.share, ...dayPath(channel, dayOf(time)), messageFileName(handle, station, 0))
  const append = (bytes, path = fileFor()) => {
    mkdirSync(dirname(path), { recursive: true })
    appendFileSync(path, bytes)
  }
  const say = (text, { time = Date.now(), ...fields } = {}) =>
    append(record(text, { time, ...fields }), fileFor(time))
  /** The name of a marker that announces all the records so far, as written on channel 1. */
  const marker = (fields = {}) =>
    markerName({
      station,
      onAir: false,
      time: Date.now(),
      card: '000000',
      written: new Map([[1, seq]]),
      ...fields,
    })
  const announce = (fields = {}) => office.write(join(office.share, 'on-air', marker(fields)), '')
  return { identity, station, record, fileFor, append, say, marker, announce }
}
