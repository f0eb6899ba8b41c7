// Fills an office's share as three years of use would.
import { mkdirSync, renameSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { CARD_TAG_LENGTH, channelTagOf, markerName } from '../../shared/common/format/marker'
import { cardPath, dayOf, dayPath, messageFileName } from '../../shared/common/format/share-paths'
import { DAY_MS } from '../../shared/common/text/dates'
import { digest, identityOf, loadStoredIdentity } from '../../shared/node/crypto/identity'
import { Sealer } from '../../shared/node/crypto/sealer'
import { composeBody, recordIdOf, signRecord } from '../../shared/node/crypto/signed-records'
import { writerFor } from './writer'

const SIZES = {
  cards: 2000,
  people: 1200,
  markers: 300,
  onAir: 50,
  privateFolders: 3000,
  ownPrivateFolders: 40,
  unreadConversations: 3,
  days: 3 * 365,
  channels: [1, 2],
  filesADay: 2,
  linesADay: 20,
}

/** One line in this many has the word "Zeppelin". */
const RARE_WORD_EVERY = 1000

/** A station of a made-up person. It keeps its sequence numbers and its marker right. */
function stationOf(office, person, id) {
  const { handle, identity } = person
  const written = new Map()
  const { append } = writerFor(office, handle, id, identity)
  let [card, marker] = ['000000', undefined]

  function write(channel, fields, time) {
    const seq = (written.get(channelTagOf(channel)) ?? 0) + 1
    written.set(channelTagOf(channel), seq)
    const body = composeBody(identity, { handle, ...fields, channel, after: [], nonce: `${id}.${seq}` })
    const file = join(office.share, ...dayPath(channel, dayOf(time)), messageFileName(handle, id, 0))
    append(signRecord(identity, body, { station: id, seq, time }), file)
    return { id: recordIdOf(body), time }
  }

  function sealTo(other, content, time) {
    const channel = [identity.fingerprint, other.identity.fingerprint].sort().join('.')
    const sealed = new Sealer(identity).seal(
      { ...content, toHandle: other.handle },
      channel,
      other.identity.sealKey,
    )
    return write(channel, sealed, time)
  }

  return {
    ...person,
    id,
    say: (text, channel = 1, time = Date.now()) => write(channel, { kind: 'say', text }, time),
    sayTo: (other, text, time = Date.now()) => sealTo(other, { kind: 'say', text }, time),
    confirmRead: (other, target) => sealTo(other, { kind: 'read', text: '', target }, target.time + 1),
    writeCard(time) {
      const { sealKey } = identity
      const body = composeBody(identity, {
        kind: 'card',
        handle,
        channels: [1],
        sealKey,
        app: '0.1.0',
        run: id,
      })
      const record = signRecord(identity, body, { station: id, seq: 0, time })
      utimesSync(office.write(join(office.share, ...cardPath(id)), record), time / 1000, time / 1000)
      card = recordIdOf(body).slice(0, CARD_TAG_LENGTH)
    },
    /** Makes or renames the marker. */
    announce({ onAir = true, time = Date.now() } = {}) {
      const path = join(office.share, 'on-air', markerName({ station: id, onAir, time, card, written }))
      if (marker) renameSync(marker, path)
      else office.write(path, '')
      marker = path
    },
  }
}

function writeChannels(talkers, now, { days, channels, filesADay, linesADay }) {
  let number = 0
  for (let age = days - 1; age >= 0; age--) {
    for (const channel of channels) {
      for (let line = 0; line < linesADay; line++) {
        const subject = ++number % RARE_WORD_EVERY === 0 ? 'the Zeppelin invoice' : 'office matters'
        const talker = talkers[(age * filesADay + (line % filesADay)) % talkers.length]
        talker.say(
          `Talk of ${subject} on channel ${channel}, number ${number}`,
          channel,
          now - age * DAY_MS - linesADay + line,
        )
      }
    }
  }
}

/** The user has answered and confirmed everything, except for a last line in the first few conversations. */
function writeOwnConversations(user, peers, now, { days, unreadConversations }) {
  for (const [n, peer] of peers.entries()) {
    for (const part of [0.9, 0.5, 0.1]) {
      const time = now - (2 + Math.floor(part * days) + (n % 7)) * DAY_MS
      user.confirmRead(peer, peer.sayTo(user, 'A private question', time))
      user.sayTo(peer, 'A private answer', time + 2)
    }
    if (n < unreadConversations) peer.sayTo(user, 'An unread private line', now - DAY_MS)
  }
}

function writeOtherConversations(people, now, { privateFolders, ownPrivateFolders, days }) {
  for (let n = 0; n < privateFolders - ownPrivateFolders; n++) {
    const other = people[(n + 1 + Math.floor(n / people.length)) % people.length]
    people[n % people.length].sayTo(other, 'Between two others', now - (n % days) * DAY_MS)
  }
}

/**
 * Builds the share for the user `who`, and makes that user's keys. `changes` replaces any of SIZES.
 *
 * It gives `user`, and `stations` from the newest card to the oldest. Station n belongs to "User <n % people>". The
 * first stations are on the air, and are the ones that the user has private conversations with. Call `heartbeat` to
 * keep them on the air.
 */
export async function agedShare(office, who, changes = {}) {
  const sizes = { ...SIZES, ...changes }
  const now = Date.now()
  mkdirSync(office.profile(who), { recursive: true, mode: 0o700 })
  const identity = identityOf(await loadStoredIdentity(office.profile(who), console.warn))
  const idOf = (name) => digest(`station ${name}`).slice(0, 16)
  const user = stationOf(office, { handle: who, identity }, idOf(who))
  const people = Array.from({ length: sizes.people }, (_, n) => ({
    handle: `User ${n}`,
    identity: identityOf(),
  }))
  const stations = Array.from({ length: sizes.cards }, (_, n) =>
    stationOf(office, people[n % people.length], idOf(n)),
  )

  office.write(join(office.share, 'cb-share.json'), '{"v":1,"salt":"32hTflmh0XO0Z1vFd6n8XQ"}\n')
  writeChannels(stations.slice(0, sizes.markers), now, sizes)
  writeOwnConversations(user, stations.slice(0, sizes.ownPrivateFolders), now, sizes)
  writeOtherConversations(stations.slice(0, sizes.people), now, sizes)
  for (const [n, station] of stations.entries()) {
    // Markers go after three days, so a station that has none was last used before that.
    const age =
      n < sizes.markers ? (2 * n) / sizes.markers : 4 + (sizes.days * (n - sizes.markers)) / sizes.cards
    const time = Math.floor(now - age * DAY_MS)
    station.writeCard(time)
    if (n < sizes.markers) station.announce(n < sizes.onAir ? {} : { onAir: false, time })
  }
  const heartbeat = () => stations.slice(0, sizes.onAir).forEach((station) => station.announce())
  return { sizes, user, stations, heartbeat }
}
