// The flags that say how to reach an IRC server. Passwords come from the environment, where other users cannot see
// them.
import { readFile } from 'node:fs/promises'
import { InvalidArgumentError, type Command } from 'commander'
import { causeOf, Refusal } from '../../shared/common/model/errors'
import type { Server } from '../../shared/node/irc/server'
import type { ServerConnectionOptions } from '../../shared/node/irc/server-connection'

export interface IrcFlags {
  tls?: true
  ca?: string
  sasl?: string
  pace: number
}

function parsePace(text: string): number {
  if (!/^\d*\.?\d+$/.test(text) || Number(text) < 0.1)
    throw new InvalidArgumentError('It must be a number, at least 0.1.')
  return Number(text)
}

export const withIrcFlags = (command: Command): Command =>
  command
    .option('--tls', 'use TLS, as port 6697 or a + before the port does')
    .option('--ca <FILE>', 'trust the certificates in this file, in place of the usual ones')
    .option('--sasl <ACCOUNT>', 'log in with SASL; the password is in CBSASLPASSWORD')
    .option('--pace <N>', 'lines a second to the server, after a burst of 5', parsePace, 1)

/** Reads the file of certificates to trust, which `--ca` or the `ca` key of bot.conf names. */
export async function readTrustedCertificates(
  servers: readonly Server[],
  path = '',
): Promise<string | undefined> {
  if (path === '') return undefined
  if (!servers.some(({ isTls }) => isTls))
    throw new Refusal(`${path} can be used only with TLS. Put a + before the port to turn TLS on.`)
  const text = await readFile(path, 'utf8').catch((error: unknown) => {
    throw new Refusal(`Cannot read ${path}: ${causeOf(error)}.`)
  })
  if (!text.includes('BEGIN CERTIFICATE')) throw new Refusal(`${path} has no certificate in PEM form.`)
  return text
}

export async function connectionOptionsFor(
  servers: Server[],
  flags: IrcFlags,
): Promise<Omit<ServerConnectionOptions, 'nick' | 'username' | 'realName'>> {
  const { CBIRCPASSWORD, CBSASLPASSWORD } = process.env
  const { ca, sasl, pace } = flags
  if (sasl !== undefined && !CBSASLPASSWORD)
    throw new Refusal('Set CBSASLPASSWORD to the password of the SASL account.')
  return {
    servers: servers.map((server) => ({
      ...server,
      password: server.password ?? (CBIRCPASSWORD || undefined),
    })),
    sasl: sasl === undefined ? undefined : { account: sasl, password: CBSASLPASSWORD ?? '' },
    trustedCertificates: await readTrustedCertificates(servers, ca),
    linesPerSecond: pace,
  }
}
