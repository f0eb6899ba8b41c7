// What the user has chosen before: the recent emoji and the skin tone.
import { saveState, useSavedState } from '../../state/saved-state'
import type { Emoji } from './catalog'

const MAX_RECENT = 18

/** These stand in until the user has picked enough of their own. */
const FAVORITES = ['👍', '✅', '👀', '😄', '🎉', '❤️', '🙏', '🤔', '😂']

export const inSkinTone = ({ emoji, skins }: Emoji, tone: number): string => skins[tone - 1] ?? emoji

/** Takes the emoji without its skin tone, so that the recent ones follow a change of tone. */
export function rememberEmoji(emoji: string): void {
  saveState({
    recentEmoji: [...new Set([emoji, ...useSavedState.getState().recentEmoji])].slice(0, MAX_RECENT),
  })
}

export const recentIn = (catalog: readonly Emoji[]): Emoji[] =>
  [...new Set([...useSavedState.getState().recentEmoji, ...FAVORITES])]
    .slice(0, MAX_RECENT)
    .flatMap((recent) => catalog.find(({ emoji }) => emoji === recent) ?? [])
