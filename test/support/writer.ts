import { appendFileSync, mkdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { dayOf, dayPath, messageFileName } from '../../shared/common/format/share-paths'
import { composeBody, signRecord } from '../../shared/node/crypto/signed-records'
import { identityOf } from '../../shared/node/crypto/identity'

/** Acts as another program that follows the format. It writes records straight to the share, and has no marker. */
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
  return { identity, station, record, fileFor, append, say }
}
