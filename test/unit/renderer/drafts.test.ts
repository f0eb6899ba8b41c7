import { afterEach, expect, test, vi } from 'vitest'
import { BANDIT, DUCK, line, setupWith } from './samples'

const PLACE = { id: 1, channel: 1 }
const OWNER = `${BANDIT.sender} /share`

afterEach(() => vi.unstubAllGlobals())

/** Starts the renderer's state afresh, and collects what it asks of the main process. */
async function start(kept) {
  const requests = []
  const request = (name, argument) => Promise.resolve({ value: void requests.push({ name, ...argument }) })
  vi.stubGlobal('window', { cb: { request }, setTimeout: () => 0 })
  vi.resetModules()
  const state = {
    ...(await import('../../../renderer/state/station')),
    ...(await import('../../../renderer/state/drafts')),
    ...(await import('../../../renderer/state/draft-backup')),
    ...(await import('../../../renderer/state/logs')),
    ...(await import('../../../renderer/state/recall')),
  }
  state.setSetup(setupWith())
  return { ...state, requests, restored: state.restoreAndBackUpDrafts(Promise.resolve(kept)) }
}

test.each([
  ['share', { directory: '/other' }],
  ['identity', { me: DUCK }],
])('drafts and sent lines stay with their %s, and come back with it', async (_, change) => {
  const app = await start([])
  await app.restored
  app.addToRecall(PLACE, 'sent')
  app.editDraft(PLACE, { text: 'unsent' })
  app.setSetup(setupWith(change))
  app.recallSentLine(PLACE, 1)
  expect(app.draftOf(PLACE).text).toBe('')
  await expect.poll(() => app.logOf(1).notes).toMatchObject([{ text: expect.stringMatching(/\nunsent$/) }])
  app.setSetup(setupWith())
  expect(app.draftOf(PLACE).text).toBe('unsent')
  expect(app.requests.filter(({ name }) => name === 'forgetDraft')).toEqual([])
  app.recallSentLine(PLACE, 1)
  expect(app.draftOf(PLACE).text).toBe('sent')
})

test("another share's draft is shown at one start only", async () => {
  const other = { owner: `${BANDIT.sender} /other`, key: '1 1', fields: { text: 'unsent' } }
  const first = await start([other])
  await first.restored
  expect(first.logOf(1).notes).toHaveLength(1)
  const second = await start([{ ...other, fields: { ...other.fields, ...first.requests[0].change } }])
  await second.restored
  expect(second.logOf(1).notes).toEqual([])
})

test('what is typed while the key store is asked is added to the old draft', async () => {
  let unlock
  const app = await start(new Promise((resolve) => (unlock = resolve)))
  app.editDraft(PLACE, { text: 'new' })
  unlock([{ owner: OWNER, key: '1 1', fields: { text: 'old' } }])
  await app.restored
  expect(app.draftOf(PLACE).text).toBe('old\nnew')
})

test('the draft of a window that has gone moves to the current one, without a lost picture', async () => {
  const attachments = [{ name: 'shot.png', size: 1, source: { name: 'shot.png', bytes: null } }]
  const app = await start([{ owner: OWNER, key: '7 1', fields: { text: 'old', attachments } }])
  await app.restored
  expect(app.draftOf(PLACE)).toMatchObject({
    text: 'old',
    attachments: [],
    problem: expect.stringContaining('shot.png'),
  })
  expect(app.requests).toMatchObject([
    { name: 'keepDraft', key: '1 1' },
    { name: 'forgetDraft', key: '7 1' },
  ])
})

test('a key press sends only the text, and the end of an edit is stored at once', async () => {
  const app = await start([])
  await app.restored
  app.editDraft(PLACE, { text: 'a', editing: { line: line(1), setAside: 'before' } })
  app.editDraft(PLACE, { text: 'ab' })
  app.endEditing(PLACE)
  expect(app.requests.slice(1).map(({ change, isUrgent }) => [change, isUrgent])).toStrictEqual([
    [{ text: 'ab' }, false],
    [{ text: 'before', editing: undefined }, true],
  ])
})
