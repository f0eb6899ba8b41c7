import { readFileSync, rmSync } from 'node:fs'
import { basename, join } from 'node:path'
import { expect } from 'vitest'
import { pinnedLinesIn } from '../../shared/common/announcements/pinned-lines'
import { isAmongRead } from '../../shared/common/format/lines-read'
import { DraftStore } from '../../shared/node/drafts/draft-store'
import { KeptGroups } from '../../shared/node/profile/kept-groups'
import { botFor } from '../support/bot'
import { copyFolder, jsonLines, numbered, ROOT, textsOf } from '../support/office'
import { stationFor, test } from '../support/stations'

const SAMPLE = join(ROOT, 'test/fixtures/format-1')
const history = jsonLines(readFileSync(join(SAMPLE, 'history.jsonl'), 'utf8'))

test('a share of format 1 opens whole', async ({ office }) => {
  copyFolder(join(SAMPLE, 'share'), office.share)
  expect(history).toHaveLength(3)
  expect(await office.history([], { env: { CBPASSWORD: 'convoy' } })).toMatchObject(history)
})

test('a profile of format 1 keeps its key, and sends its outbox from another PC', async ({ office }) => {
  copyFolder(join(SAMPLE, 'profile'), office.profile('Bandit'))
  for (const path of office.files(join(office.profile('Bandit'), 'outbox'))) {
    office.write(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), directory: office.share }))
  }
  await office.say('Bandit', 'New')
  const { sender } = history[1]
  expect(await office.history()).toMatchObject([
    { text: 'Left in the outbox', channel: 19, sender },
    { text: 'New', sender },
  ])
})

test('a profile of format 1 sends its outbox to its share at a new path', async ({ office }) => {
  copyFolder(join(SAMPLE, 'moved/share'), office.share)
  copyFolder(join(SAMPLE, 'moved/profile'), office.profile('Bandit'))
  await office.say('Bandit', 'New')
  const lines = await office.history()
  expect(lines.map(({ text }) => text).sort()).toEqual(['Before the move', 'Left in the outbox', 'New'])
  expect(new Set(lines.map(({ sender }) => sender)).size).toBe(1)
})

test('private messages, amendments, topics and files of format 1 open whole', async ({ office }) => {
  const sample = join(SAMPLE, 'all-kinds')
  copyFolder(join(sample, 'share'), office.share)
  copyFolder(join(sample, 'profile'), office.profile('Historian'))
  const expected = jsonLines(readFileSync(join(sample, 'history.jsonl'), 'utf8'))
  expect(expected).toHaveLength(5)
  expect(await office.history()).toMatchObject(expected)
  const { stdout } = await office.cb('Historian', ['save', 'map.txt'])
  expect(readFileSync(stdout.trim(), 'utf8')).toBe('Texarkana')
  const { station } = await stationFor(office, 'Historian', { onAir: false })
  expect((await station.topic(19)).text).toBe('Eastbound')
  expect(station.people.knownKeys.people).toMatchObject([{ handle: 'Bandit', sealKey: expect.any(String) }])
})

test('a meeting of format 1 opens whole', async ({ office }) => {
  copyFolder(join(SAMPLE, 'meeting'), office.folder)
  copyFolder(office.path('profile'), office.profile('Historian'))
  const expected = jsonLines(readFileSync(office.path('history.jsonl'), 'utf8'))
  expect(expected).toHaveLength(6)
  expect(await office.history()).toMatchObject(expected)
})

test('announcements of format 1 keep their confirmations and their pins', async ({ office }) => {
  copyFolder(join(SAMPLE, 'announcements/share'), office.share)
  copyFolder(join(SAMPLE, 'announcements/profile'), office.profile('Bandit'))
  const expected = jsonLines(readFileSync(join(SAMPLE, 'announcements/history.jsonl'), 'utf8'))
  const { station } = await stationFor(office, 'Bandit', {
    onAir: false,
    passwords: new Map([[7, 'convoy']]),
  })
  for (const [at, channel] of [1, 7, ...(await station.archive.privateChannels())].entries()) {
    const { id, text } = expected[2 * at]
    const { lines } = await station.announcements.askingLines(channel, 0)
    expect(lines).toMatchObject([{ id, text, toAll: true, confirmedBy: [station.me] }])
    expect(pinnedLinesIn((await station.announcements.pinRecords(channel)).records)).toMatchObject([
      { line: { id } },
    ])
  }
  expect(await station.people.readContacts()).toContainEqual(
    expect.objectContaining({ disabledChannels: [19] }),
  )
  expect.assertions(7)
})

test("a bot's folder of format 1 keeps its lists, its memory and its scripts", async ({ office }) => {
  copyFolder(join(SAMPLE, 'bot'), office.path('bot'))
  const bot = await botFor(office, 'share', {
    files: { 'bot.users': readFileSync(office.path('bot/bot.users')) },
  })
  const cy = await bot.person('Cy')
  await cy.answers('>ident convoy', 'at level 2')
  await cy.answers('!speak hello', 'Bobot: hello')
  await cy.answers('!banlist', 'Gnat!*@*')
  await cy.answers('!topic Westbound', 'The topic is locked')
  expect(await cy.answers('!poll', /So far.*/)).toContain('2. Salad (1)')
})

test('a draft of format 1 opens with its pasted file', async ({ office }) => {
  copyFolder(join(SAMPLE, 'named/profile'), office.profile('Bandit'))
  const noKeyStore = { encrypt: async () => undefined, decrypt: async () => undefined }
  const [{ fields }] = await new DraftStore(office.profile('Bandit'), noKeyStore, expect.fail).all()
  expect(fields).toMatchObject({ text: 'half a thought', attachments: [{ name: 'shot.png' }] })
  expect(Buffer.from(fields.attachments[0].source.bytes).toString()).toBe('bytes of the picture')
})

test("what a user's other PC has read in format 1 is known", async ({ office }) => {
  copyFolder(join(SAMPLE, 'read/share'), office.share)
  office.write(
    join(office.profile('Bandit'), 'identity.json'),
    readFileSync(join(SAMPLE, 'read/profile/identity.json')),
  )
  const { station } = await stationFor(office, 'Bandit')
  const [pcs, { lines }] = [await station.otherPcs.read(), await station.history(2, 20)]
  const read = lines.filter((line) => pcs.some((each) => isAmongRead(each, 2, line)))
  expect(textsOf(read)).toEqual(numbered(3))
})

test('a group of format 1 opens whole', async ({ office }) => {
  const sample = join(SAMPLE, 'group')
  copyFolder(join(sample, 'share'), office.share)
  copyFolder(join(sample, 'profile'), office.profile('Historian'))
  const expected = jsonLines(readFileSync(join(sample, 'history.jsonl'), 'utf8'))
  expect(textsOf(expected)).toEqual(['Who has the keys?', 'I have them', 'Just the two of us now'])
  expect(await office.history()).toMatchObject(expected)
  expect((await office.cb('Historian', ['group', 'list'])).stdout).toMatch(
    / {2}Owls {2}Bandit \(owner\), Frog\n$/,
  )

  // The changes that the profile has kept are enough by themselves.
  const [kept] = office.files(join(sample, 'profile/groups'))
  office.write(
    join(new KeptGroups(office.profile('Bandit'), office.share).folder, basename(kept)),
    readFileSync(kept),
  )
  office.write(
    join(office.profile('Bandit'), 'identity.json'),
    readFileSync(join(sample, 'profile/identity.json')),
  )
  for (const path of office.files().filter((each) => each.includes('changes'))) rmSync(path)
  const { station } = await stationFor(office, 'Bandit', { onAir: false })
  expect(await station.groups.list()).toMatchObject([{ name: 'Owls', members: { length: 2 } }])
})
