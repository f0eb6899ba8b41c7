import { readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { contentSchema, sealedSchema } from '../shared/common/format/records'
import { dayOf, dayPath, parseMessageFileName } from '../shared/common/format/share-paths'
import { CHANNELS } from '../shared/common/model/channels'
import { ifMissing } from '../shared/common/model/errors'
import type { LineRef } from '../shared/common/model/line'
import { openRecord } from '../shared/node/crypto/signed-records'
import { wholeLines } from '../shared/node/storage/message-files'
import type { Stations } from './history'
import type { Destination, MadeUpStation } from './made-up-station'

const TYPING_MS = 1200

const ON_A_CHANNEL = '10-4, loud and clear. We are only made up, so that is all the answer we have.'
const IN_PRIVATE = 'Got it, thanks. I am only made up, so that is all the answer I have.'

/** A colleague who is waiting for the user to write in one of these places. */
interface Listener {
  station: MadeUpStation
  places: Destination[]
  heard?: { to: Destination; line: LineRef; at: number }
}

/** Answers the user's first line on a channel, and the first in each private chat with someone who is free. */
export class Answers {
  private readonly listeners = new Set<Listener>()
  private readonly user: MadeUpStation
  /** The ids of the stations that wrote the scripted lines, which get no answer. */
  private readonly madeUp: ReadonlySet<string>

  constructor(
    private readonly share: string,
    stations: Stations,
  ) {
    const { user, ...colleagues } = stations
    this.user = user
    this.madeUp = new Set(Object.values(stations).map(({ id }) => id))
    for (const station of Object.values(colleagues)) {
      const { left, away, isQuiet } = station.profile
      if (!left && !isQuiet && away === undefined) this.listeners.add({ station, places: [user] })
    }
    this.listeners.add({ station: stations.tom, places: [...CHANNELS] })
  }

  /** Call again and again, but never before the last call has ended. */
  async step(): Promise<void> {
    for (const listener of this.listeners) {
      const { station, heard } = listener
      if (!heard) await this.listen(listener)
      else if (performance.now() - heard.at > TYPING_MS) {
        this.listeners.delete(listener)
        const text = typeof heard.to === 'number' ? ON_A_CHANNEL : IN_PRIVATE
        if (typeof heard.to !== 'number')
          station.write(heard.to, Date.now(), { kind: 'read', target: heard.line, text: '' })
        station.write(heard.to, Date.now(), { text }, heard.line)
        station.writeMarker()
      }
    }
  }

  private async listen(listener: Listener): Promise<void> {
    for (const to of listener.places) {
      const line = await this.lineOfUser(listener.station, to)
      if (!line) continue
      listener.heard = { to, line, at: performance.now() }
      listener.station.writeMarker(to)
      return
    }
  }

  private async lineOfUser(reader: MadeUpStation, to: Destination): Promise<LineRef | undefined> {
    const channel = reader.channelTo(to)
    const folder = join(this.share, ...dayPath(channel, dayOf(Date.now())))
    for (const name of await readdir(folder).catch(ifMissing([]))) {
      const station = parseMessageFileName(name)?.station
      if (station === undefined || this.madeUp.has(station)) continue
      for (const { line } of wholeLines(await readFile(join(folder, name)))) {
        const record = openRecord(line)
        if (record?.sender !== this.user.identity.fingerprint) continue
        const sealed = sealedSchema.safeParse(record.fields).data
        const content = sealed ? reader.sealer.open(sealed, String(channel), record.sender) : record.fields
        if (contentSchema.safeParse(content).data?.kind === 'say') return { id: record.id, time: record.time }
      }
    }
    return undefined
  }
}
