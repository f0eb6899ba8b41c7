import { randomBytes } from 'node:crypto'
import { join } from 'node:path'
import type { Config } from '../../../shared/node/config/load'
import { identityOf, loadStoredIdentity } from '../../../shared/node/crypto/identity'
import { hashPassword } from '../../../shared/node/crypto/password'
import { printToStderr, printRows } from '../../lib/output'
import { writeSamples } from '../../lib/samples'

const SAMPLES = import.meta.glob('../../../build/samples/room/**/*', {
  query: '?raw',
  import: 'default',
  eager: true,
})

/** Writes the sample files of a room, for `cb door --setup`. A file that exists already is never changed. */
export async function setUpRoom({ profile }: Config, room: string, leader: string): Promise<void> {
  const password = randomBytes(9).toString('base64url')
  const hash = await hashPassword(password)
  const written = await writeSamples(
    SAMPLES,
    'room',
    (name) => join(room, name),
    (text) => text.replace('LEADER:PASSWORD', () => `${leader}:${hash}`),
  )
  const { fingerprint } = identityOf(await loadStoredIdentity(profile, printToStderr))
  await printRows([
    written.length > 0 ? `Wrote a room in ${room}.` : `${room} is a room already, and is unchanged.`,
    ...(written.includes('mcm-accts')
      ? [
          `Its leader logs in as ${leader}, with the password ${password}. Anyone else needs none: see mcm-accts.`,
        ]
      : []),
    'For its leaders to chair the whole channel, and not only callers, add this to CB_SITE.CFG:',
    `  Leaders=${fingerprint}`,
  ])
}
