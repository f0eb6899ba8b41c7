import { chmodSync, chownSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { identityOf, loadStoredIdentity } from '../../../shared/node/crypto/identity'
import { KnownKeys } from '../../../shared/node/profile/known-keys'
import { needing } from '../../support/needs'
import { textsOf } from '../../support/office'
import { test } from '../../support/stations'

const ANN = 4001
const keyFileOf = (office) => join(office.profile('Ann'), 'identity.json')

test('a key whose halves do not match is damaged, and the user is told what that costs', async ({
  office,
}) => {
  const stored = await loadStoredIdentity(office.profile('Ann'), () => {})
  office.write(
    keyFileOf(office),
    JSON.stringify({ ...stored, signing: { ...stored.signing, x: identityOf().key } }),
  )
  expect((await office.cb('Ann', ['say', 'hello'])).stderr).toMatch(/is damaged.*private messages.*backup/)
  expect(textsOf(await office.history())).toEqual(['hello'])
  expect((await office.cb('Ann', ['doctor'])).stdout).toMatch(/NOTE +Key.*was damaged/)
})

test("a newer version's key file is never replaced", async ({ office }) => {
  office.write(keyFileOf(office), '{"v":2}')
  expect(await office.cb('Ann', ['identity'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/newer/),
  })
  expect(readFileSync(keyFileOf(office), 'utf8')).toBe('{"v":2}')
})

test('a key file that leads to a missing drive is refused', needing('unix'), async ({ office }) => {
  mkdirSync(office.profile('Ann'), { recursive: true })
  symlinkSync(office.path('stick/identity.json'), keyFileOf(office))
  expect((await office.cb('Ann', ['say', 'hello'])).status).toBe(2)
  expect(readdirSync(office.profile('Ann'))).toEqual(['code-cache', 'identity.json'])
})

test('what cannot be read in the profile is not taken to be absent', needing('root'), async ({ office }) => {
  const ann = { ...office.asUser('Ann', ANN), env: { CBPASSWORD: 'a long password' } }
  const refused = (pattern) => ({ status: 2, stderr: expect.stringMatching(pattern) })
  const copy = join(office.profile('Ann'), 'copy.cbid')
  await office.cb('Ann', ['identity', 'export', copy], ann)
  mkdirSync(join(office.profile('Ann'), 'outbox'), 0o700)
  expect(await office.cb('Ann', ['identity', 'import', copy], ann)).toMatchObject(
    refused(/outbox: permission/),
  )

  chownSync(keyFileOf(office), 0, 0)
  expect(await office.cb('Ann', ['identity'], ann)).toMatchObject(refused(/^cb: .*identity.json.*denied.\n$/))

  chmodSync(office.profile('Ann'), 0)
  expect(JSON.parse((await office.cb('Ann', ['config', '--json'], ann)).stdout).warnings).toEqual([
    `Cannot look for config files in ${office.profile('Ann')}: permission is denied.`,
  ])
})

test('a flood of keys does not silence the warning of a new key for a known handle', async ({ office }) => {
  const senderOf = (number) => String(number).padStart(32, '0')
  const pins = Array.from({ length: 10_000 }, (_, at) =>
    JSON.stringify({ sender: senderOf(at), handle: `P${at}` }),
  )
  office.write('known-keys.jsonl', pins.join('\n'))
  const warnings = []
  const keys = await KnownKeys.open(office.folder, (text) => warnings.push(text))
  expect(keys.pin({ sender: senderOf(20_000), handle: 'P1' })).toBe('new key')
  keys.pin({ sender: senderOf(20_001), handle: 'Cy' })
  expect(warnings).toEqual([expect.stringContaining('is full')])
})
