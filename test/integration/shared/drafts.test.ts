import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { DraftStore } from '../../../shared/node/drafts/draft-store'
import { needing } from '../../support/needs'
import { test } from '../../support/stations'

const ONE = { owner: 'me /share', key: '1 1' }
const TWO = { owner: 'me /share', key: '1 2' }

const picture = () => new TextEncoder().encode('bytes of the picture')

const NO_KEY_STORE = { encrypt: async () => undefined, decrypt: async () => undefined }
const KEY_STORE = {
  encrypt: async (text) => Buffer.from(text).reverse(),
  decrypt: async (sealed) => Buffer.from(sealed).reverse().toString(),
}

async function open(office, keyStore = NO_KEY_STORE) {
  const warnings = []
  const store = new DraftStore(office.profile('Ann'), keyStore, (text) => warnings.push(text))
  office.cleanUps.push(() => store.flush())
  return { store, warnings, found: await store.all() }
}

async function storeDrafts(office, drafts, keyStore = NO_KEY_STORE) {
  const opened = await open(office, keyStore)
  for (const [address, fields] of drafts) opened.store.keep(address, fields)
  await opened.store.flush()
  return opened
}

function filesOf(office, ending = '') {
  const folder = join(office.profile('Ann'), 'drafts')
  return readdirSync(folder).flatMap((name) => (name.endsWith(ending) ? join(folder, name) : []))
}

test.for([
  ['a key store', KEY_STORE],
  ['none', NO_KEY_STORE],
])('with %s, a draft comes back whole and is not readable on the disk', async ([, keyStore], { office }) => {
  const fields = { text: 'my salary', attachments: [{ bytes: picture() }, { any: { key: 'hunter2' } }] }
  await storeDrafts(office, [[ONE, fields]], keyStore)
  expect(office.everythingIn(office.profile('Ann'))).not.toMatch(/salary|picture|hunter2|\/share/)
  expect(existsSync(join(office.profile('Ann'), 'drafts-key.json'))).toBe(keyStore === NO_KEY_STORE)
  expect(await open(office, keyStore)).toMatchObject({ found: [{ ...ONE, fields }], warnings: [] })
})

test('only the owner can read the files', needing('unix'), async ({ office }) => {
  await storeDrafts(office, [[ONE, { bytes: picture() }]])
  expect(office.files(office.profile('Ann')).map((path) => statSync(path).mode & 0o777)).toEqual([
    0o600, 0o600, 0o600,
  ])
})

test('with no drafts the key store is not asked, and one that hangs loses none', async ({ office }) => {
  let calls = 0
  const hang = () => new Promise(() => calls++)
  const { store } = await open(office, { encrypt: hang, decrypt: hang })
  await store.flush()
  expect(calls).toBe(0)
  store.keep(ONE, { text: 'kept' })
  await store.flush()
  expect((await open(office)).found).toMatchObject([{ fields: { text: 'kept' } }])
})

test('typing is written later, a picture once, and a sent draft is removed at once', async ({ office }) => {
  const { store } = await storeDrafts(office, [[ONE, { text: 'a', attachments: [picture()] }]])
  const [[json], pictures] = [filesOf(office, '.json'), filesOf(office, '.bin')]
  const before = readFileSync(json, 'utf8')
  store.keep(ONE, { text: 'ab', attachments: [picture()] })
  await expect.poll(() => readFileSync(json, 'utf8')).not.toBe(before)
  expect(filesOf(office, '.bin')).toEqual(pictures)
  store.forget(ONE)
  await expect.poll(() => filesOf(office)).toEqual([])
})

test('at a log-off all is saved without waiting', async ({ office }) => {
  const { store } = await storeDrafts(office, [[ONE, { text: 'sent' }]])
  store.keep(TWO, { bytes: picture() })
  store.forget(ONE)
  store.saveAtOnce()
  expect([filesOf(office, '.json').length, filesOf(office, '.bin').length]).toEqual([1, 1])
  expect((await open(office)).found).toEqual([{ ...TWO, fields: { bytes: picture() } }])
})

test.for([
  ['cut short', (text) => text.slice(0, 30)],
  ['changed', (text) => text.replace(/"box":"..../, '"box":"AAAA')],
])('a file that is %s is kept aside, and costs that draft only', async ([, damage], { office }) => {
  await storeDrafts(office, [
    [ONE, { text: 'one' }],
    [TWO, { text: 'two' }],
  ])
  const [path] = filesOf(office)
  writeFileSync(path, damage(readFileSync(path, 'utf8')))
  expect(await open(office)).toMatchObject({ found: [{}], warnings: [expect.stringContaining('is damaged')] })
  expect(filesOf(office)).toContainEqual(expect.stringContaining('.damaged-'))
  expect((await open(office)).warnings).toEqual([])
})

test('a lost picture costs nothing else, and what a crash has left is removed', async ({ office }) => {
  await storeDrafts(office, [[ONE, { text: 'kept', bytes: picture() }]])
  rmSync(filesOf(office, '.bin')[0])
  office.write(join(office.profile('Ann'), 'drafts', `${'0'.repeat(16)}.${'1'.repeat(16)}.bin`), 'stray')
  expect((await open(office)).found).toEqual([{ ...ONE, fields: { text: 'kept', bytes: null } }])
  expect(filesOf(office, '.bin')).toEqual([])
})

test('a draft that the key store does not unlock waits for a start at which it does', async ({ office }) => {
  await storeDrafts(office, [[ONE, { text: 'older', bytes: picture() }]], KEY_STORE)
  const locked = await storeDrafts(office, [[ONE, { text: 'newer' }]])
  expect(locked).toMatchObject({ found: [], warnings: [expect.stringContaining('key store is locked')] })
  const { found } = await open(office, KEY_STORE)
  expect(found.map(({ fields }) => fields)).toEqual(
    expect.arrayContaining([{ text: 'older', bytes: picture() }, { text: 'newer' }]),
  )
})

test(
  'a full disk costs one warning, and does not bring back a sent draft',
  needing('mounts'),
  async ({ office }) => {
    office.mountDisk(office.profile('Ann'))
    const { store, warnings } = await storeDrafts(office, [
      [ONE, { text: 'sent' }],
      [TWO, { text: 'kept' }],
    ])
    office.fillDisk(office.profile('Ann'))
    for (const text of ['kept a', 'kept ab']) {
      store.keep(TWO, { text })
      await store.flush()
    }
    expect(warnings).toEqual([expect.stringContaining('the disk is full')])
    store.forget(ONE)
    await store.flush()
    expect((await open(office)).found).toEqual([{ ...TWO, fields: { text: 'kept ab' } }])
  },
)
