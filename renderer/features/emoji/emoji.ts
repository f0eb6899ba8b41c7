import { pickFrom } from '../../ui/picker/Picker'

const FAVOURITES = ['👍', '✅', '👀', '😄', '🎉', '❤️', '🙏', '🤔']

export interface Emoji {
  emoji: string
  label: string
  keywords: string
}

let loading: Promise<Emoji[]> | undefined

/** The list is large, so it is loaded when first wanted. */
export function allEmoji(): Promise<Emoji[]> {
  const rankOf = ({ emoji }: Emoji) =>
    FAVOURITES.includes(emoji) ? FAVOURITES.indexOf(emoji) : FAVOURITES.length
  return (loading ??= import('gemoji').then(({ gemoji }) =>
    gemoji
      .map(({ emoji, names, description, tags }) => ({
        emoji,
        label: `${emoji} ${names.find((name) => /^[a-z]/.test(name)) ?? description}`,
        keywords: [description, ...names, ...tags].join(' '),
      }))
      .sort((a, b) => rankOf(a) - rankOf(b)),
  ))
}

export async function pickEmoji(title: string, take: (emoji: string) => unknown): Promise<void> {
  const options = (await allEmoji()).map((each) => ({ ...each, run: () => take(each.emoji) }))
  pickFrom({ title, placeholder: 'Find an emoji by name', options })
}
