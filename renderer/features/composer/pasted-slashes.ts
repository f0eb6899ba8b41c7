// Remembers a paste that starts with a slash, since such text is likelier a path or a comment than a command.

let pastedStart: string | undefined

export function notePaste(pasted: string): void {
  pastedStart = /^ *\/+[^\s/].*/.exec(pasted)?.[0] ?? pastedStart
}

export const startsWithPastedSlash = (draft: string): boolean =>
  pastedStart !== undefined && draft.startsWith(pastedStart)
