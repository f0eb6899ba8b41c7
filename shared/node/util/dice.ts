import { randomInt } from 'node:crypto'
import { describeRoll, parseDice, roll, type Roll } from '../../common/model/dice'
import type { Speech } from '../../common/model/line'

export const rollDice = (dice: string): Roll => roll(parseDice(dice), randomInt)

/**
 * The line that announces a roll.
 * @param isSecret Only the roller and the meeting's leader see the line.
 */
export const speechForRoll = (text: string, isSecret: boolean): Speech => ({
  kind: 'roll',
  text,
  beep: false,
  color: false,
  aside: isSecret ? { scope: 'leader', to: [] } : undefined,
})

export const speechForDice = (dice: string, isSecret: boolean): Speech =>
  speechForRoll(describeRoll(rollDice(dice)), isSecret)
