import { execFileSync } from 'node:child_process'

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
