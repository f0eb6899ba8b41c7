import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { DAY_MS } from '../../shared/common/text/dates'
import { writerFor } from '../support/writer'

const [LINES, DAYS, PEOPLE] = [1_000_000, 730, 10]

/** One line in 20 is not ASCII, and one in 5,000 has the word that is searched for. */
function textOf(number) {
  if (number % 5000 === 0) return `Has anyone seen the Zeppelin invoice, number ${number}?`
  return `An ordinary line of ${number % 20 === 1 ? 'café' : 'office'} talk, number ${number}`
}

function writeHistory(share) {
  const writers = Array.from({ length: PEOPLE }, (_, n) =>
    writerFor({ share }, `User ${n}`, String(n).repeat(16)),
  )
  const perFile = Math.ceil(LINES / DAYS / PEOPLE)
  let number = 0
  for (let day = DAYS; day >= 0; day--) {
    const time = Date.now() - day * DAY_MS
    for (const [n, writer] of writers.entries()) {
      const channel = 1 + (n % 5)
      const records = Array.from({ length: perFile }, () =>
        writer.record(textOf(++number), { time, channel }),
      )
      writer.append(records.join(''), writer.fileFor(time, channel))
    }
  }
}

/** A share with a million lines. Signing them takes a minute, so it is kept in the system's temporary folder. */
export function twoYears() {
  const share = join(tmpdir(), 'cb-bench-two-years')
  if (existsSync(share)) return share
  rmSync(`${share}.part`, { recursive: true, force: true })
  mkdirSync(`${share}.part`)
  writeHistory(`${share}.part`)
  renameSync(`${share}.part`, share)
  return share
}
