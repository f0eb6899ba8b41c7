import { createInterface } from 'node:readline/promises'
import { Writable } from 'node:stream'
import { Refusal } from '../../shared/common/model/errors'
import { requireKeyboard } from './console-input'

/** Asks for a password in the terminal, without showing what is typed. */
export async function askPassword(prompt: string): Promise<string> {
  requireKeyboard('Or set CBPASSWORD to the password.')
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

export async function askNewPassword(prompt: string): Promise<string> {
  const password = await askPassword(prompt)
  if ((await askPassword('The same again: ')) !== password) throw new Refusal('The two passwords differ.')
  return password
}
