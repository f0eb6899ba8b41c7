import { createInterface } from 'node:readline/promises'
import { Writable } from 'node:stream'
import { Refusal } from '../../shared/common/model/errors'
import { MAX_EARLIER_PASSWORDS } from '../../shared/common/model/limits'
import { requireKeyboard } from './console-input'

/** The passwords in CBPASSWORD_1, CBPASSWORD_2 and any other variable whose name starts so. They only read. */
export function readingPasswords(): string[] {
  const passwords = new Set(
    Object.entries(process.env).flatMap(([name, value]) =>
      /^CBPASSWORD_/i.test(name) && value ? value : [],
    ),
  )
  if (passwords.size > MAX_EARLIER_PASSWORDS)
    throw new Refusal(
      `At most ${MAX_EARLIER_PASSWORDS} variables whose names start with CBPASSWORD_ can be set.`,
    )
  return [...passwords]
}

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
