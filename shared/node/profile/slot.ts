// Several programs can run on one profile at once. Each locks a numbered slot on this PC, and each slot has a station
// of its own on the share. That is how no file there ever has two writers.
import { randomUUID } from 'node:crypto'
import { constants, readFileSync, readlinkSync } from 'node:fs'
import { open } from 'node:fs/promises'
import { createServer } from 'node:net'
import { hostname, networkInterfaces } from 'node:os'
import { join } from 'node:path'
import { codeOf, Refusal } from '../../common/model/errors'
import { digest } from '../crypto/identity'
import { realPathOf } from '../util/portable-fs'

const MAX_SLOTS = 256

/** Flags that open a file for one process alone, from macOS's fcntl.h and libuv's win.h. Node has no names for them. */
const EXCLUSIVE: Partial<Record<string, number>> = { darwin: 0x20 | constants.O_NONBLOCK, win32: 0x1000_0000 }

export type Unlock = () => Promise<void>

export interface Slot {
  /** Names the slot's lock and its files in the profile. In the first release it was also the station's id on the share. */
  station: string
  /** The ids of the lower slots, which other programs had when this one was taken. */
  earlier: string[]
  unlock: Unlock
}

/** Cloned PCs can have the same host name and machine id, so this alone does not keep their stations apart. */
function machine(): string {
  try {
    return `${hostname()} ${readFileSync('/etc/machine-id', 'utf8')}`
  } catch {
    return hostname()
  }
}

/** Clones on one network differ in their network cards, and containers in the namespace that holds their locks. */
function describeNetwork(): string {
  try {
    const cards = Object.values(networkInterfaces()).flatMap((addresses = []) =>
      addresses.map(({ mac }) => mac),
    )
    const namespace = process.platform === 'linux' ? readlinkSync('/proc/self/ns/net') : ''
    return [...new Set(cards), namespace].sort().join()
  } catch {
    // A sandbox may hide these. The PC then counts as another one in each run, which is the safe side.
    return randomUUID()
  }
}

let network: string | undefined

/** Tells this PC from its clones. It changes with the PC's network cards, so it is no basis for a station's id. */
export const thisPc = (slot: string): string =>
  digest(`${slot} ${(network ??= describeNetwork())}`).slice(0, 8)

/**
 * Linux has no flag for an exclusive open, so there the lock is the name of a local socket, which the kernel frees when
 * its owner dies. Nothing is served on the socket.
 */
function holdName(name: string): Promise<Unlock> {
  return new Promise((resolve, reject) => {
    const server = createServer((socket) => socket.destroy()).unref()
    server.on('error', reject)
    server.listen(name, () => resolve(() => new Promise((closed) => server.close(() => closed()))))
  })
}

async function holdFile(path: string, exclusive: number): Promise<Unlock> {
  const file = await open(path, constants.O_CREAT | constants.O_RDWR | exclusive, 0o600)
  return () => file.close()
}

/** Gives undefined if a running process has the lock. */
export async function lockStation(profile: string, station: string): Promise<Unlock | undefined> {
  try {
    const exclusive = EXCLUSIVE[process.platform]
    if (exclusive === undefined) return await holdName(`\0cb-radio-${station}`)
    return await holdFile(join(profile, `.${station}.lock`), exclusive)
  } catch (error) {
    if (['EADDRINUSE', 'EAGAIN', 'EBUSY'].includes(codeOf(error) ?? '')) return undefined
    throw error
  }
}

/** Takes the lowest free slot, so that one program run again and again is the same station. */
export async function takeSlot(profile: string): Promise<Slot> {
  const place = `${machine()}\n${await realPathOf(profile)}`
  const earlier: string[] = []
  for (let slot = 0; slot < MAX_SLOTS; slot++) {
    const station = digest(`${place}\n${slot}`).slice(0, 16)
    const unlock = await lockStation(profile, station)
    if (unlock) return { station, earlier, unlock }
    earlier.push(station)
  }
  throw new Refusal(
    `${MAX_SLOTS} programs are using this profile already, which is the limit. Close one first.`,
  )
}
