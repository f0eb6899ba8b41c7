import { resolve } from 'node:path'
import type { Command } from 'commander'
import { identityOf, loadStoredIdentity } from '../../shared/node/crypto/identity'
import { exportIdentity, importIdentity } from '../../shared/node/crypto/identity-transfer'
import { profileFolder } from '../../shared/node/profile/profile-folder'
import { printToStderr, printRows } from '../lib/output'
import { askPassword, askNewPassword } from '../lib/passwords'

export function addIdentityCommand(program: Command): void {
  const profile = profileFolder(process.env)
  const command = program
    .command('identity')
    .description('print the fingerprint of your key, or take the key to another PC')
    .action(async () => printRows([identityOf(await loadStoredIdentity(profile, printToStderr)).fingerprint]))
  command
    .command('export <FILE>')
    .description('write your keys to FILE, encrypted with a password')
    .action(async (file: string) => {
      const password = process.env.CBPASSWORD || (await askNewPassword('Password for the file: '))
      await printRows([await exportIdentity(profile, resolve(file), password, printToStderr)])
    })
  command
    .command('import <FILE>')
    .description('replace your keys with those in FILE')
    .action(async (file: string) => {
      const password = process.env.CBPASSWORD || (await askPassword('Password: '))
      await printRows([await importIdentity(profile, resolve(file), password)])
      printToStderr('If the app is open on this profile, start it again.')
    })
}
