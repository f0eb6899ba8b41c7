import config from '../../electron-builder.js'

const SYSTEMS = /** @type {const} */ ([
  { key: 'win', platform: 'win32', name: 'Windows' },
  { key: 'mac', platform: 'darwin', name: 'macOS' },
  { key: 'linux', platform: 'linux', name: 'Linux' },
])

/**
 * The kinds of package in build/electron-builder.js. `request` is the name to give electron-builder. It includes the
 * processor, as in "dmg:universal", because a bare name would build for this machine's processor and ignore the settings.
 */
export const TARGETS = SYSTEMS.flatMap((system) =>
  /** @type {(string | { target: string, arch: string })[]} */ (config[system.key]?.target ?? []).map(
    (entry) =>
      typeof entry === 'string'
        ? { ...system, target: entry, request: entry }
        : { ...system, target: entry.target, request: `${entry.target}:${entry.arch}` },
  ),
)

/** The target "dir", which leaves the program for this machine unpacked in a folder. */
export const UNPACKED = SYSTEMS.filter(({ platform }) => platform === process.platform).map((system) => ({
  ...system,
  target: 'dir',
  request: 'dir',
}))
