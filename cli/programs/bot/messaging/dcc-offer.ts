import { BlockList, isIP } from 'node:net'
import { Refusal } from '../../../../shared/common/model/errors'

function blockListOf(...networks: string[]): BlockList {
  const list = new BlockList()
  for (const [address = '', bits] of networks.map((network) => network.split('/')))
    list.addSubnet(address, Number(bits), isIP(address) === 6 ? 'ipv6' : 'ipv4')
  return list
}

/** The unspecified, link-local, multicast and reserved addresses. */
const FORBIDDEN = blockListOf('0.0.0.0/8', '169.254.0.0/16', '224.0.0.0/3', '::/128', 'fe80::/10', 'ff00::/8')
const LOOPBACK = blockListOf('127.0.0.0/8', '::1/128')

const isIn = (list: BlockList, host: string): boolean => list.check(host, isIP(host) === 6 ? 'ipv6' : 'ipv4')

/**
 * Gives the host and port that "DCC CHAT chat ADDRESS PORT" asks the bot to call. Throws a `Refusal` if no user's
 * client would listen there. A loopback address is allowed only when the IRC server is on this machine too.
 */
export function parseDccOffer(text: string, serverHost: string): { host: string; port: number } {
  const [, address = '', portText] = /^DCC CHAT \S+ (\S+) (\d{1,5})$/i.exec(text.trim()) ?? []
  const isNumber = /^\d{1,10}$/.test(address) && Number(address) < 2 ** 32
  const host = isNumber
    ? [24, 16, 8, 0].map((shift) => (Number(address) >>> shift) & 0xff).join('.')
    : address
  const port = Number(portText)
  const isServerHere = serverHost === 'localhost' || isIn(LOOPBACK, serverHost)
  if (
    !isIP(host) ||
    !(port >= 1024 && port <= 65_535) ||
    isIn(FORBIDDEN, host) ||
    (isIn(LOOPBACK, host) && !isServerHere)
  )
    throw new Refusal(
      'The bot does not call that address and port. It needs an ordinary IP address, and a port from 1024 up.',
    )
  return { host, port }
}
