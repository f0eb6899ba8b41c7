// One PC's view of the share: the real folder, behind whatever is wrong with that PC just now.
import { setImmediate, setTimeout as sleep } from 'node:timers/promises'
import { allowBlocking } from '../../../shared/node/share/file-calls'
import { FolderShare } from '../../../shared/node/share/folder-share'
import { onRealClock } from './clocks'

// Blocking calls, as the helper process makes them, take a fraction of the time. But Windows' rules apply in this
// process only to the others.
if (!process.env.CB_TEST_LISTING_MS) allowBlocking()

const OPERATIONS = Object.getOwnPropertyNames(FolderShare.prototype)
const WRITES = ['append', 'overwrite', 'create', 'rename', 'remove']

const failure = (code) => Object.assign(new Error('simulated'), { code })

/** The ways in which an append that reports a failure can turn out. */
export const MISHAPS = {
  'loses its answer': (append, text) => append(text),
  'is torn in two': (append, text) => append(text.slice(0, text.length / 2)),
  'never arrives': () => {},
  'lands late': (append, text, world) => world.track(sleep(150).then(() => append(text))),
}

/** Gives the path that a call is about. For a rename, that is the file's old name. */
const pathOf = (name, [path, from]) =>
  name === 'rename' ? [...path, from].join('/') : name === 'scan' || !path ? '' : path.join('/')

export class ShareView {
  isCut = false
  isStale = false
  isUnmounted = false
  latencyMs = 0
  /** While the PC sleeps, this is a promise that resolves when it wakes. */
  asleep = undefined
  /** The names of the mishaps that the next appends meet. */
  mishaps = []
  /** Says which paths may not be read. */
  isForbidden = undefined
  /** The files that this PC has made, and those of them that now have another owner. */
  ownFiles = new Set()
  foreignFiles = new Set()
  /** Counts the calls that were refused or held up. */
  setbacks = 0

  constructor(world, pc) {
    Object.assign(this, { world, pc })
  }

  /** Gives a `Share` for one run of the station. */
  open(directory, onChange) {
    const { world, pc } = this
    const report = (name) => {
      if (pc.hasEvents && !this.isCut && !this.isUnmounted && !this.asleep) pc.clock.run(() => onChange(name))
    }
    const real = new FolderShare(directory, report)
    const bare = new FolderShare(world.bareFolder, report)
    const mounted = this.withFaults(real)
    let lastWritten

    const perform = (name, args) => {
      const folder = this.isUnmounted ? bare : real
      if (WRITES.includes(name)) {
        // A FolderShare refuses its first write after the device under it has changed. These two share one device.
        const former = lastWritten ?? folder
        lastWritten = folder
        if (former !== folder) throw failure('ESTALE')
        // A real PC has one FolderShare for both folders, which remembers that it has seen chat there.
        bare.folders.hasSeenChat = real.folders.hasSeenChat
      }
      if (folder === bare) this.setbacks++
      if (folder === real && mounted[name]) return mounted[name](...args)
      return folder[name](...args)
    }
    const call = async (name, args) => {
      await this.crossNetwork()
      this.checkRights(name, args)
      const outcome = onRealClock(async () => perform(name, args))
      const [{ reason }] = await Promise.allSettled([outcome])
      world.trace(`${pc.name} ${name} ${pathOf(name, args)} ${reason?.code ?? ''}`)
      // A cable can also come out after the server has done the call, but before its answer arrives.
      await this.crossNetwork()
      return outcome
    }
    return {
      ...Object.fromEntries(OPERATIONS.map((name) => [name, (...args) => call(name, args)])),
      watch: async (...args) => (pc.hasEvents ? call('watch', args) : undefined),
      close: () => Promise.all([real.close(), bare.close()]),
    }
  }

  async crossNetwork() {
    await (this.latencyMs > 0 ? sleep(this.latencyMs / 2) : setImmediate())
    if (this.asleep || this.isCut) this.setbacks++
    while (this.asleep) await this.asleep
    if (this.isCut) throw failure('ETIMEDOUT')
  }

  checkRights(name, args) {
    const path = pathOf(name, args)
    if (WRITES.includes(name) ? !this.foreignFiles.has(path) : !this.isForbidden?.(path)) return
    this.setbacks++
    throw failure(name === 'create' ? 'EEXIST' : 'EACCES')
  }

  /** The operations that do not simply go to the real folder. */
  withFaults(real) {
    const { world, pc } = this
    const listings = new Map()
    const append = async (file, text) => {
      const startedAt = world.tick()
      await real.append(file, text)
      this.ownFiles.add(file.join('/'))
      world.ledger.noteWrite(pc, file.join('/'), text, startedAt)
    }
    return {
      isMountPoint: () => pc.isMountPoint,
      describeFolder: async () => ({ ...(await real.describeFolder()), isMountPoint: pc.isMountPoint }),
      list: async (folder, only) => {
        // No cache outlasts skipped time.
        const key = `${folder} ${only} ${pc.clock.skipped}`
        if (this.isStale && listings.has(key)) return listings.get(key)
        const listing = await real.list(folder, only)
        if (pc.cachesListings) listings.set(key, listing)
        return listing
      },
      append: async (file, text) => {
        const mishap = this.mishaps.shift()
        if (!mishap) return append(file, text)
        world.note(`${pc.name}'s append to ${file.join('/')} ${mishap}`)
        await MISHAPS[mishap]((part) => append(file, part), text, world)
        throw failure('ECONNRESET')
      },
      overwrite: async (file, text) => {
        const time = await real.overwrite(file, text)
        this.ownFiles.add(file.join('/'))
        return world.time.onServer(time)
      },
      create: async (file, text) => {
        await real.create(file, text)
        this.ownFiles.add(file.join('/'))
      },
      rename: async (folder, from, to) => {
        await real.rename(folder, from, to)
        this.ownFiles.delete([...folder, from].join('/'))
        this.ownFiles.add([...folder, to].join('/'))
        world.ledger.noteMarker(pc)
      },
    }
  }
}
