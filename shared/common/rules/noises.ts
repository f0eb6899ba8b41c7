// Noises are ready-made actions from a noisetab: "/wave Ann" says <Bob waves to Ann>.
import type { Problem } from '../config/parse'
import { Refusal } from '../model/errors'
import { countOf } from '../text/text'
import { parseEachLine } from './tables'

export interface Noise {
  name: string
  leastWords: number
  /** $0 stands for the person who makes the noise, and $1 to $9 for the words typed after its name. */
  text: string
}

const placeholdersIn = (text: string): number[] =>
  [...text.matchAll(/\$(\d)/g)].map(([, digit]) => Number(digit))

export function parseNoises(text: string): { noises: Noise[]; problems: Problem[] } {
  const noises: Noise[] = []
  const problems = parseEachLine(text, (line) => {
    const [, name, count, body] = /^\/?(\S+)\s+(\d)\s+<(.+)>$/.exec(line) ?? []
    if (name === undefined || body === undefined)
      throw new Refusal(
        'A noise has a name, a number of words and a text in angle brackets, as in: wave 1 <$0 waves to $1>',
      )
    const noise = { name: name.toLowerCase(), leastWords: Number(count), text: body }
    if (noises.some((other) => other.name === noise.name && other.leastWords <= noise.leastWords))
      throw new Refusal(
        `This "${name}" is never reached. Of the lines for one noise, put the one with the most words first.`,
      )
    noises.push(noise)
  })
  return { noises, problems }
}

export const noiseNames = (noises: readonly Noise[]): string[] => [...new Set(noises.map(({ name }) => name))]

/**
 * Returns the text of the noise that was typed. The placeholder with the highest number takes all the
 * remaining words.
 */
export function makeNoise(noises: readonly Noise[], typed: string, maker: string): string {
  const [name = '', ...words] = typed.trim().split(/\s+/)
  const forms = noises.filter((noise) => noise.name === name.toLowerCase())
  const noise = forms.find(({ leastWords }) => leastWords <= words.length)
  if (noises.length === 0) throw new Refusal('This channel has no noises.')
  if (forms.length === 0)
    throw new Refusal(`That is not a noise here. There are: ${noiseNames(noises).join(', ')}.`)
  if (!noise) throw new Refusal(`${name} needs ${countOf(forms.at(-1)?.leastWords ?? 1, 'word')} after it.`)
  const last = Math.max(...placeholdersIn(noise.text))
  return noise.text.replace(/\$(\d)/g, (_, digit: string) => {
    const placeholder = Number(digit)
    return placeholder === 0
      ? maker
      : words.slice(placeholder - 1, placeholder === last ? undefined : placeholder).join(' ')
  })
}
