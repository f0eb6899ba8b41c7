import { DEFAULT_SOURCE } from '../../shared/common/config/settings'
import type { Member } from '../../shared/common/network/network'
import type { Config } from '../../shared/node/config/load'
import type { Station } from '../../shared/node/station/station'
import { warnOfNoChat } from './gap-warnings'

/** Reads once who is on the air. */
export async function readRoster(station: Station, { settings: { Directory } }: Config): Promise<Member[]> {
  // Reading the roster measures the server's clock, which would make a share of what may be a bare mount point.
  if (Directory.source === DEFAULT_SOURCE || !(await station.archive.hasNoChat()))
    return station.people.readRoster()
  warnOfNoChat(Directory.value)
  return []
}
