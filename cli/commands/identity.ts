import { resolve } from 'node:path'
import { createInterface } from 'node:readline/promises'
import { Writable } from 'node:stream'
import type { Command } from 'commander'
import { Refusal } from '../../shared/common/errors'
import { identityOf, loadStoredIdentity } from '../../shared/node/crypto/identity'
import { exportIdentity, importIdentity } from '../../shared/node/crypto/identity-transfer'
import { profileFolder } from '../../shared/node/profile'
import { complain, print } from '../output'

async function askUnseen(prompt: string): Promise<string> {
  if (!process.stdin.isTTY) throw new Refusal('Set CBPASSWORD to the password, or run this in a terminal.')
  const output = new Writable({ write: (_chunk, _encoding, done) => done() })
  const terminal = createInterface({ input: process.stdin, output, terminal: true })
  process.stderr.write(prompt)
  try {
    return await terminal.question('')
  } catch {
    throw new Refusal('No password was given.')
  } finally {
    terminal.close()
    process.stderr.write('\n')
  }
}

async function newPassword(): Promise<string> {
  const password = await askUnseen('Password for the file: ')
  if ((await askUnseen('The same again: ')) !== password) throw new Refusal('The two passwords differ.')
  return password
}

export function identity(program: Command): void {
  const profile = profileFolder(process.env)
  const command = program
    .command('identity')
    .description('print the fingerprint of your key, or take the key to another PC')
    .action(async () => print([identityOf(await loadStoredIdentity(profile, complain)).fingerprint]))
  command
    .command('export <FILE>')
    .description('write your keys to FILE, under a password')
    .action(async (file: string) => {
      const password = process.env.CBPASSWORD || (await newPassword())
      await print([await exportIdentity(profile, resolve(file), password, complain)])
    })
  command
    .command('import <FILE>')
    .description('use the keys in FILE from now on')
    .action(async (file: string) => {
      const password = process.env.CBPASSWORD || (await askUnseen('Password: '))
      await print([await importIdentity(profile, resolve(file), password)])
      complain('If the app is open on this profile, start it again.')
    })
}
