// Sample people, lines and setups for the renderer's tests.
import { setSetup } from '../../../renderer/state/station'
import { privateChannel } from '../../../shared/common/model/channels'

export const BANDIT = { handle: 'Bandit', sender: 'a'.repeat(32) }
export const DUCK = { handle: 'Rubber Duck', sender: 'b'.repeat(32) }
export const SNOWMAN = { handle: 'Snowman', sender: 'c'.repeat(32) }

export const WITH_DUCK = privateChannel(BANDIT.sender, DUCK.sender)

export const NOON = new Date(2026, 2, 4, 12).getTime()

/** A line by Duck on channel 1, `seq` milliseconds after noon. */
export const line = (seq, fields = {}) => ({
  ...DUCK,
  id: `#${seq}`,
  time: NOON + seq,
  seq,
  station: 'a',
  after: [],
  channel: 1,
  kind: 'say',
  text: `line ${seq}`,
  ...fields,
})

/** An amendment of `target` by the person who said it. */
export const amendment = (kind, target, fields = {}) => ({
  ...target,
  id: `${kind} ${target.id}`,
  time: target.time + 1,
  kind,
  target: { id: target.id, time: target.time },
  text: '',
  ...fields,
})

export const unreadOf = ({ id, time, sender, station, seq, after }) => ({
  id,
  time,
  sender,
  station,
  seq,
  after,
})

export const setupWith = (fields = {}, preferences = {}) => ({
  me: BANDIT,
  directory: '/share',
  channelNames: { 7: 'Payroll' },
  scrambling: {},
  disabledChannels: [],
  disabledUsers: [],
  off: [],
  preferences: { AlertAll: '', AlertNone: '', Watch: '', DoNotDisturb: false, ...preferences },
  ...fields,
})

/** Starts afresh as Bandit. Changing the share is what empties the stores. */
export function startSession(fields = {}, preferences = {}) {
  setSetup(setupWith({ directory: '/elsewhere' }))
  setSetup(setupWith(fields, preferences))
}
