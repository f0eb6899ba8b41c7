import { dirname } from 'node:path'
import type { Config } from '../../../shared/node/config/load'
import { identityOf, loadStoredIdentity } from '../../../shared/node/crypto/identity'
import { printToStderr, printRows } from '../../lib/output'
import { writeSamples } from '../../lib/samples'
import { configForProgram } from '../../lib/launch'
import { stateFolderFor } from './files/paths'

const SAMPLES = import.meta.glob('../../../build/samples/bot/**/*', {
  query: '?raw',
  import: 'default',
  eager: true,
})

const fingerprintIn = async ({ profile }: Config): Promise<string> =>
  identityOf(await loadStoredIdentity(profile, printToStderr)).fingerprint

/** Writes the sample files of a working bot, with the user who runs `cb bot --setup` as its master. */
export async function setUpBot(userConfig: Config, confPath: string): Promise<void> {
  const folder = dirname(confPath)
  // This refuses a folder inside the message folder, before anything is written.
  await configForProgram(userConfig, folder, 'Bobot')
  const master = await fingerprintIn(userConfig)
  const written = await writeSamples(
    SAMPLES,
    'bot',
    (name) => (name === 'bot.conf' ? confPath : `${folder}/${name}`),
    (text) => text.replace('FINGERPRINT', master),
  )
  const botConfig = await configForProgram(userConfig, await stateFolderFor(confPath), 'Bobot')
  await printRows([
    written.length > 0 ? `Wrote a bot in ${folder}.` : `${folder} has a bot already, and is unchanged.`,
    ...(written.includes('bot.users') ? [`Your key, ${master}, is its master.`] : []),
    'For it to kick, ban and set modes on the share, add this to CB_SITE.CFG:',
    `  Leaders=${await fingerprintIn(botConfig)}`,
  ])
}
