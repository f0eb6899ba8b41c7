import { createElement } from 'react'
import { useSavedState } from '../../state/saved-state'
import { showDialog } from '../../ui/dialog/store'
import type { Emoji } from './catalog'
import { inSkinTone } from './choices'
import { EmojiGrid } from './EmojiGrid'
import { searchEmoji } from './search'

let loading: Promise<Emoji[]> | undefined

/** The emoji that this PC can draw. The data is large, so it is loaded when first wanted. */
const allEmoji = (): Promise<Emoji[]> =>
  (loading ??= import('./catalog').then(({ buildCatalog }) => buildCatalog()))

/** The emoji that match, with the best first and in the user's skin tone. `plain` is each one without that tone. */
export async function findEmoji(typed: string): Promise<(Emoji & { plain: string })[]> {
  const found = searchEmoji(await allEmoji(), typed)
  const { skinTone } = useSavedState.getState()
  return found.map((each) => ({ ...each, emoji: inSkinTone(each, skinTone), plain: each.emoji }))
}

export async function pickEmoji(title: string, take: (emoji: string) => unknown): Promise<void> {
  showDialog(createElement(EmojiGrid, { title, catalog: await allEmoji(), take }))
}
