import { Refusal } from '../../common/model/errors'

export interface Server {
  host: string
  port: number
  isTls: boolean
  password?: string
}

const PLAIN_PORT = 6667
const TLS_PORT = 6697

/**
 * Parses "host", "host:port" or "[::1]:port". The port may also be given separately. Port 6697, or a + before the
 * port, means TLS.
 */
export function parseServer(address: string, portText?: string, wantsTls = false): Server {
  const [, bracketed, name, attached] =
    /^(?:\[([\da-f:.]+)\]|([\w.-]+|[\da-f:]*:[\da-f:]*:[\da-f:.]*))(?::(.*))?$/i.exec(address) ?? []
  const host = bracketed ?? name
  if (host === undefined)
    throw new Refusal(`"${address.slice(0, 64)}" is not a server. Write it as HOST or HOST:PORT.`)
  const given = portText ?? attached ?? String(wantsTls ? TLS_PORT : PLAIN_PORT)
  const port = /^\+?\d{1,5}$/.test(given) ? Number(given) : 0
  if (port < 1 || port > 65_535)
    throw new Refusal(
      `"${given.slice(0, 32)}" is not a port. It is a number up to 65535, with a + in front for TLS.`,
    )
  return { host, port, isTls: wantsTls || given.startsWith('+') || port === TLS_PORT }
}

export const spellServer = ({ host, port, isTls }: Server): string =>
  `${host.includes(':') ? `[${host}]` : host}:${isTls ? '+' : ''}${port}`
