import { findKeyword } from '../../common/config/keywords'
import { itemsIn, type Keyword, type Settings } from '../../common/config/settings'

/** "Channel" in Lock= stands for all nineteen names. */
export const isLocked = ({ Lock }: Settings, keyword: Keyword): boolean =>
  itemsIn(Lock.value).some((item) => findKeyword(item) === keyword || keyword.startsWith(`${item} `))

export const whyLocked = ({ Lock }: Settings, keyword: Keyword): string =>
  `${keyword} is locked by your site, in ${Lock.source}.`
