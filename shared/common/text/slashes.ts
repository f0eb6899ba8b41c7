// What the slashes at the start of a typed line mean, whichever commands there are.

/** The start of a path such as /usr/bin, of a comment, or of the end of a tag. */
const NOT_A_NAME = /^ *\/(?:[*>]|[^\s/=:]*\/)/

/**
 * Whether a line has the form of a command. Spaces before the slash are allowed, so that a stray one does not make a
 * /msg public. In a text of several lines they are more likely the indentation of pasted code, so such a text is speech.
 */
export const isCommand = (typed: string): boolean => /^\/|^ +\/\w.*$/.test(typed) && !NOT_A_NAME.test(typed)

/** Whether the first slash is there only to keep the rest from being a command. Paths and comments keep all theirs. */
export const hasExtraSlash = (typed: string): boolean =>
  /^\/\/+[^\s/]/.test(typed) && isCommand(typed.replace(/^\/+/, '/')) && !typed.includes('\n//')

/** What to type so that `text` is said and not run. */
export const escapeSpeech = (text: string): string =>
  isCommand(text) || hasExtraSlash(text) ? `/${text.trimStart()}` : text
