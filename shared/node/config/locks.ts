// The settings that a site has locked with Lock=.
import { findKeyword } from '../../common/config/keywords'
import { itemsIn, type Keyword, type Settings } from '../../common/config/settings'

/** "Channel" in Lock= locks all nineteen channel names, and "Keep" also locks "Keep 01" to "Keep Private". */
export const isLocked = ({ Lock }: Settings, keyword: Keyword): boolean =>
  itemsIn(Lock.value).some((item) => findKeyword(item) === keyword || keyword.startsWith(`${item} `))

export const whyLocked = ({ Lock }: Settings, keyword: Keyword): string =>
  `${keyword} is locked by your site, in ${Lock.source}.`
