import { DEFAULT_SOURCE } from '../../shared/common/config/settings'
import { Unreachable } from '../../shared/common/model/errors'
import type { Member } from '../../shared/common/network/network'
import type { Config } from '../../shared/node/config/load'
import type { Station } from '../../shared/node/station/station'

/** Reads once who is on the air. A folder with no chat in it may be a bare mount point, so it gives no answer. */
export async function readRoster(station: Station, { settings: { Directory } }: Config): Promise<Member[]> {
  // This comes first, because reading the roster measures the server's clock, which makes a share of the folder.
  if (Directory.source !== DEFAULT_SOURCE && (await station.archive.hasNoChat()))
    throw new Unreachable(
      `Who is on the air is not known, since there is no chat in ${Directory.value}. If there should be, check the path and that its drive is connected.`,
    )
  return station.people.readRoster()
}
