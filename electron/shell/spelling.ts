// Decides whether spelling is checked, and in which languages. Only the system's own checker is ever used.

export const hasSystemChecker = (platform: NodeJS.Platform): boolean =>
  platform === 'win32' || platform === 'darwin'

interface SpellingConditions {
  platform: NodeJS.Platform
  isWanted: boolean
  /** The user's languages, as the system lists them. */
  preferred: readonly string[]
  /** The only codes that Electron accepts. It throws for any other. */
  accepted: readonly string[]
}

const languageOf = (tag: string): string => tag.replace(/-.*/, '')

function closestTo(tag: string, accepted: readonly string[]): string | undefined {
  const language = languageOf(tag)
  return (
    accepted.find((code) => code === tag) ??
    accepted.find((code) => code === language) ??
    accepted.find((code) => languageOf(code) === language)
  )
}

/** There are no `languages` on macOS, which works out the language from the text. */
export function chooseSpelling({ platform, isWanted, preferred, accepted }: SpellingConditions): {
  isOn: boolean
  languages: string[]
} {
  if (!isWanted || !hasSystemChecker(platform)) return { isOn: false, languages: [] }
  if (platform === 'darwin') return { isOn: true, languages: [] }
  const languages = [...new Set(preferred.flatMap((tag) => closestTo(tag, accepted) ?? []))]
  return { isOn: languages.length > 0, languages }
}
