/** The result of one of the doctor's checks. */
export type Finding = { check: string; text: string } & (
  { status: 'ok' } | { status: 'warning' | 'failure'; fix: string }
)

const STATUS_WORDS = { ok: 'ok', warning: 'NOTE', failure: 'FAIL' }

export const findingAsText = (finding: Finding): string =>
  [
    `${STATUS_WORDS[finding.status].padEnd(5)} ${finding.check.padEnd(14)} ${finding.text}`,
    ...('fix' in finding ? [`Fix: ${finding.fix}`] : []),
  ]
    .join('\n')
    .replaceAll('\n', `\n${' '.repeat(21)}`)

/** Why the doctor's test of sending failed. */
export interface SendProblem {
  where: 'share' | 'channel' | 'rules'
  text: string
}

const MAX_ITEMS_SHOWN = 5

/** The first few items, each on a line of its own, and how many more there are. */
export const someOf = (items: readonly string[]): string =>
  [
    ...items.slice(0, MAX_ITEMS_SHOWN),
    ...(items.length > MAX_ITEMS_SHOWN ? [`and ${items.length - MAX_ITEMS_SHOWN} more`] : []),
  ].join('\n')
