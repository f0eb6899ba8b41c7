import { Refusal } from './errors'

const DICE_LIMITS = { count: 100, sides: 10_000, modifier: 1_000_000 }

interface Dice {
  count: number
  sides: number
  modifier: number
}

export interface Roll extends Dice {
  faces: number[]
  total: number
}

/** Reads "2d6+1" or any part of that, such as "3", "d20" or "+2". An empty text means one die with six sides. */
export function parseDice(text: string): Dice {
  const match = /^(\d+)?(?:d(\d+)?)?([+-]\d+)?$/i.exec(text.trim().replace(/\s*([d+-])\s*/gi, '$1'))
  if (!match) throw new Refusal('Write dice as 2d6+1, or as any part of that: 3, d20, +2.')
  const [, count = '1', sides = '6', modifier = '0'] = match
  const dice = { count: Number(count), sides: Number(sides), modifier: Number(modifier) }
  if (dice.count < 1 || dice.count > DICE_LIMITS.count)
    throw new Refusal(`Roll from 1 to ${DICE_LIMITS.count} dice.`)
  if (dice.sides < 2 || dice.sides > DICE_LIMITS.sides)
    throw new Refusal(`A die has from 2 to ${DICE_LIMITS.sides} sides.`)
  if (Math.abs(dice.modifier) > DICE_LIMITS.modifier)
    throw new Refusal('The number that you add to a roll, or take away, can be up to a million.')
  return dice
}

/** @param randomBelow Gives a whole number that is at least 0 and less than `limit`, each as likely as any other. */
export function roll(dice: Dice, randomBelow: (limit: number) => number): Roll {
  const faces = Array.from({ length: dice.count }, () => randomBelow(dice.sides) + 1)
  return { ...dice, faces, total: faces.reduce((sum, face) => sum + face, dice.modifier) }
}

/** "2d6+1: 3 + 4 + 1 = 8" */
export function describeRoll({ count, sides, modifier, faces, total }: Roll): string {
  const sign = modifier < 0 ? '-' : '+'
  const [name, added] =
    modifier === 0 ? ['', ''] : [`${sign}${Math.abs(modifier)}`, ` ${sign} ${Math.abs(modifier)}`]
  const sum = faces.length > 1 || modifier !== 0 ? `${faces.join(' + ')}${added} = ` : ''
  return `${count}d${sides}${name}: ${sum}${total}`
}
