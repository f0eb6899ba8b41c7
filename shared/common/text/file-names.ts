import { CONTROL_CHARACTERS } from './text'

/** A name of this length fits Linux's limit of 255 bytes, at three bytes a character and with a number added. */
const MAX_SAFE_CHARACTERS = 60

/**
 * Makes a file name from the share safe to use on any disk. The result has no folder in it, does not name a
 * hidden file or a Windows device, and cannot disguise its extension.
 */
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

/** Gives "report (2).pdf" for "report.pdf" and 2. The first copy has no number. */
export const numberedFileName = (name: string, number: number): string =>
  number < 2 ? name : name.replace(/(\.[^.]+)?$/, ` (${number})$1`)

export function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`
  const power = Math.min(3, Math.max(1, Math.floor(Math.log2(bytes) / 10)))
  const value = bytes / 1024 ** power
  return `${value < 10 ? Number(value.toFixed(1)) : Math.round(value)} ${' KMG'.charAt(power)}B`
}
