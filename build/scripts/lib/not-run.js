// The list of the tests that did not run, and why. It is a file, so that several runners and scripts can add to it.
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { runScript } from './script.js'

/**
 * @param {string} what
 * @param {string} reason A whole sentence.
 */
export function noteNotRun(what, reason) {
  const { CB_TEST_NOT_RUN: list } = process.env
  if (list) appendFileSync(list, `${reason}\t${what.replace(/\s+/g, ' ')}\n`)
}

/** @param {string} list */
export function summaryOf(list) {
  const rows = [...new Set(readFileSync(list, 'utf8').split('\n').filter(Boolean))].map((row) =>
    row.split('\t'),
  )
  if (rows.length === 0) return 'Nothing was skipped.'
  const sections = [...new Set(rows.map(([reason]) => reason))].flatMap((reason) => [
    `  ${String(reason)}`,
    ...rows.flatMap(([other, what]) => (other === reason ? `    - ${String(what)}` : [])),
  ])
  return ['NOT RUN here:', ...sections].join('\n')
}

/**
 * Runs a test script, and ends with the summary. Under .ci/run the list exists already, and .ci/run prints it.
 * @param {() => Promise<number>} script
 */
export async function runScriptWithSummary(script) {
  if (process.env.CB_TEST_NOT_RUN) return runScript(script)
  const folder = mkdtempSync(join(tmpdir(), 'cb-not-run-'))
  const list = (process.env.CB_TEST_NOT_RUN = join(folder, 'list'))
  writeFileSync(list, '')
  try {
    await runScript(script)
    // A failure ends the run early, so the list would be incomplete.
    if (process.exitCode === 0) console.log(`\n${summaryOf(list)}`)
  } finally {
    rmSync(folder, { recursive: true })
  }
}
