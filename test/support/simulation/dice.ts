import { createHash } from 'node:crypto'

/**
 * Gives random choices that depend only on `labels`. Each step and each fault has dice of its own, so that what happens
 * in one cannot change the plan of the others.
 */
export function diceFor(...labels) {
  let throws = 0
  /** Gives a whole number from 0 to `sides - 1`. */
  const roll = (sides) =>
    createHash('sha256').update(`${labels} ${throws++}`).digest().readUInt32BE(0) % sides
  const shuffled = (items) =>
    items
      .map((item) => ({ item, place: roll(2 ** 32) }))
      .sort((a, b) => a.place - b.place)
      .map(({ item }) => item)
  return { roll, shuffled, pick: (items) => items[roll(items.length)], oneIn: (sides) => roll(sides) === 0 }
}
