// The machines within this one that some tests need: a Linux guest with real shares, and Wine.
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { root } from './shell.js'
import { isRoot } from './system.js'

export const ON_REAL_SHARE = join(root, 'test/support/on-real-share')
export const WINDOWS_NODE = join(root, 'test/support/windows-node')

/**
 * Tries a host with a command that cannot fail, which also installs it. If it does not work, says so loudly.
 * @param {string} what
 * @param {string} tool
 * @param {string[]} args
 */
export function canHost(what, tool, args) {
  const isSuitable = process.platform === 'linux' && process.arch === 'x64' && isRoot
  if (isSuitable && spawnSync(tool, args, { stdio: ['ignore', 2, 2] }).status === 0) return true
  const reason = isSuitable ? 'its host does not start on this machine' : 'it needs root on Debian for x64'
  console.error(`\n${'!'.repeat(100)}\n!!! NOT RUN: ${what}, since ${reason}.\n${'!'.repeat(100)}\n`)
  return false
}
