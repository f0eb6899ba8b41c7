import { CONTROL_CHARACTERS } from './text'

/** With three bytes a character and a number added, still within the 255 bytes that Linux allows. */
const MAX_SAFE_CHARACTERS = 60

/** A name from the share, made fit for any disk: it leads nowhere, is not hidden, and shows its true ending. */
export function safeFileName(name: string): string {
  const plain = (name.split(/[\\/]/).at(-1) ?? '')
    .replace(CONTROL_CHARACTERS, '')
    .replace(/[\p{Cf}\p{Cs}]/gu, '')
    .replace(/[<>:"|?*]/g, '_')
    .replace(/\s+/g, ' ')
    .replace(/^[. -]+|[. ]+$/g, '')
  const [, stem = '', ending = ''] = /^(.*?)(\.[^.]{1,10})?$/s.exec(plain) ?? []
  const short = Array.from(stem)
    .slice(0, MAX_SAFE_CHARACTERS - ending.length)
    .join('')
    .replace(/[. ]+$/, '')
  return `${short || 'file'}${ending}`.replace(
    /^(con(in\$|out\$)?|prn|aux|nul|(com|lpt)[\d¹²³]) ?(\.|$)/i,
    '_$&',
  )
}

/** "report (2).pdf" */
export const numberedFileName = (name: string, number: number): string =>
  number < 2 ? name : name.replace(/(\.[^.]+)?$/, ` (${number})$1`)

export function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`
  const power = Math.min(3, Math.max(1, Math.floor(Math.log2(bytes) / 10)))
  const value = bytes / 1024 ** power
  return `${value < 10 ? Number(value.toFixed(1)) : Math.round(value)} ${' KMG'.charAt(power)}B`
}
