import { expect } from 'vitest'
import {
  markScrambled,
  readEarlierPasswords,
  storeEarlierPasswords,
} from '../../../shared/node/profile/scrambled-channels'
import { needing } from '../../support/needs'
import { cbOfRelease } from '../../support/releases'
import { test } from '../../support/stations'

test(
  'the first release opens a profile that has earlier passwords, and keeps the channel locked',
  { ...needing('releases'), timeout: 600_000 },
  async ({ office }) => {
    const [profile, old] = [office.profile('Ann'), await cbOfRelease('c3c3164')]
    const stored = [Buffer.from('two\nlines'), Buffer.from([0, 255])]
    await markScrambled(profile, 7)
    await storeEarlierPasswords(profile, 7, stored)
    await office.say('Ann', 'in the clear', [], old)
    expect((await office.cb('Ann', ['say', '-c', '7', 'oops'], old)).status).toBe(2)
    expect(await readEarlierPasswords(profile, 7, expect.unreachable)).toEqual(stored)
  },
)
