// A made-up office that looks lived in, for `npm run demo`, for screenshots and for tests.
import { randomBytes } from 'node:crypto'
import { mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { takeFlags } from '../shared/common/config/flags'
import { FORMAT_VERSION, MANIFEST_FILE } from '../shared/common/format/share-paths'
import { messageOf } from '../shared/common/model/errors'
import { loadConfig } from '../shared/node/config/load'
import { SITE_FILE, USER_FILE } from '../shared/node/config/search'
import { identityOf, loadStoredIdentity } from '../shared/node/crypto/identity'
import { makePrivateFolder } from '../shared/node/util/local-files'
import { Answers } from './answers'
import { CHANNEL_NAMES, CONVERSATIONS } from './conversations'
import { readUpTo, writeHistory, type Stations } from './history'
import { MadeUpStation } from './made-up-station'
import { COLLEAGUES, USER } from './people'
import { daysBefore } from './times'

const MOTD = 'This is a demo. The people are made up, and nothing that you write here is kept.'
const HEARTBEAT_MS = 15_000
const STEP_MS = 300

interface DemoOptions {
  /** Whether colleagues answer the user. */
  answers?: boolean
  /** Where the app is, since it also looks there for a site's config. */
  programFolder?: string
}

export interface DemoOffice {
  share: string
  /** Add this to the environment of the user's app, and start the app in the office's folder. */
  env: NodeJS.ProcessEnv
  /** Stops the colleagues. The folder is left for the caller to remove. */
  close: () => Promise<void>
}

const writeLines = (path: string, lines: string[]) => writeFile(path, `${lines.join('\n')}\n`)

async function writeConfig(folder: string, profile: string): Promise<void> {
  await writeLines(join(folder, SITE_FILE), [`Motd=${MOTD}`])
  const { handle, name, department } = USER
  await writeLines(join(profile, USER_FILE), [
    `Handle=${handle}`,
    `Name=${name}`,
    `Department=${department}`,
    // The unread lines would raise a notification at the start, for which Windows leaves a shortcut in the Start menu.
    'Popups=No',
  ])
}

/** Makes the profile remember an earlier visit, since nothing on a channel is unread at the first. */
function writeDesktopState(profile: string, share: string, stations: Stations, now: number): Promise<void> {
  const conversations = CONVERSATIONS.flatMap(({ place }) =>
    typeof place === 'number' ? [] : stations.user.channelTo(stations[place]),
  )
  const state = { memory: { conversations }, readMarks: { [share]: { since: now, ...readUpTo(now) } } }
  return writeFile(join(profile, 'desktop.json'), JSON.stringify(state))
}

async function keepAlive(
  onAir: MadeUpStation[],
  answers: Answers | undefined,
  stop: AbortSignal,
): Promise<void> {
  let beatAt = performance.now()
  while (!stop.aborted) {
    try {
      if (performance.now() - beatAt > HEARTBEAT_MS) {
        beatAt = performance.now()
        for (const station of onAir) station.writeMarker()
      }
      await answers?.step()
    } catch (error) {
      console.error(`The demo's colleagues will try again: ${messageOf(error)}`)
    }
    await sleep(STEP_MS)
  }
}

/**
 * Makes the office in `folder`, and keeps its colleagues on the air from this process.
 * @param folder The full path of a folder that has no chat or profile in it yet.
 */
export async function startDemoOffice(
  folder: string,
  { answers = true, programFolder = folder }: DemoOptions = {},
): Promise<DemoOffice> {
  const [share, profile, now] = [join(folder, 'share'), join(folder, 'demo-profile'), Date.now()]
  const env = { CBDIRECTORY: share, CBHOME: profile, CBHANDLE: undefined }
  await mkdir(share, { recursive: true })
  await makePrivateFolder(profile)
  await writeConfig(folder, profile)
  // On a PC that is set up for a real office, the made-up user must not turn up there.
  const { settings } = await loadConfig({
    flags: takeFlags([]).flags,
    files: [],
    env: { ...process.env, ...env },
    cwd: folder,
    programFolder,
  })
  if (settings.Directory.value !== share)
    throw new Error(`${settings.Directory.source} does not allow another shared folder on this PC.`)

  const manifest = { v: FORMAT_VERSION, salt: randomBytes(16).toString('base64url') }
  await writeLines(join(share, MANIFEST_FILE), [JSON.stringify(manifest)])
  const colleagues = Object.entries(COLLEAGUES).map(
    ([key, each]) => [key, new MadeUpStation(share, each)] as const,
  )
  const user = new MadeUpStation(share, USER, identityOf(await loadStoredIdentity(profile, console.error)))
  const stations = { ...Object.fromEntries(colleagues), user } as Stations
  writeHistory(stations, now)
  for (const [channel, name] of Object.entries(CHANNEL_NAMES)) user.nameChannel(Number(channel), now, name)
  await writeDesktopState(profile, share, stations, now)

  const onAir: MadeUpStation[] = []
  for (const [, station] of colleagues) {
    const { left } = station.profile
    station.writeCard(left ? daysBefore(now, ...left) : now)
    if (!left) onAir.push(station)
  }
  for (const station of onAir) station.writeMarker()

  const stop = new AbortController()
  const running = keepAlive(onAir, answers ? new Answers(share, stations) : undefined, stop.signal)
  const close = () => {
    stop.abort()
    return running
  }
  return { share, env, close }
}
