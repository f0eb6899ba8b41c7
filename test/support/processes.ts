import { execFileSync, spawnSync } from 'node:child_process'

/** The ids of a process's children whose command line has `word` in it. This works only on Unix. */
export function childrenOf(parent, word) {
  return execFileSync('ps', ['-ww', '-A', '-o', 'pid=,ppid=,args='], {
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8' },
  })
    .split('\n')
    .map((row) => /^\s*(\d+)\s+(\d+)\s(.*)/.exec(row))
    .filter((match) => Number(match?.[2]) === parent && match[3].includes(word))
    .map((match) => Number(match[1]))
}

/** Tells whether a process that is not our child still runs. */
export function isRunning(id) {
  try {
    process.kill(id, 0)
  } catch {
    return false
  }
  if (process.platform === 'win32') return true
  // A process that has ended keeps its id, in the state Z, until it is collected. Some containers never do that.
  return /^[^Z]/.test(spawnSync('ps', ['-o', 'stat=', '-p', String(id)], { encoding: 'utf8' }).stdout.trim())
}
