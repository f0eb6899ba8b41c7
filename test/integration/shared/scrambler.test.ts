import { randomBytes } from 'node:crypto'
import { expect, test } from 'vitest'
import { Scrambler } from '../../../shared/node/crypto/scrambler'

const newSalt = () => randomBytes(16).toString('base64url')
const SPEECH = { text: 'hello' }

test('a box opens only with its password, channel and sender', async () => {
  const box = await new Scrambler(7, 'caf\u00e9').scramble(SPEECH, 'ann', newSalt())
  expect(await new Scrambler(7, 'cafe\u0301').unscramble(box, 'ann')).toEqual(SPEECH)
  expect(await new Scrambler(7, 'cafe').unscramble(box, 'ann')).toBeUndefined()
  expect(await new Scrambler(8, 'caf\u00e9').unscramble(box, 'ann')).toBeUndefined()
  expect(await new Scrambler(7, 'caf\u00e9').unscramble(box, 'bob')).toBeUndefined()
  expect(await new Scrambler(7, 'caf\u00e9').unscramble({ ...box, box: '' }, 'ann')).toBeUndefined()
})

test("one sender's salts are rationed, but never the share's own", async () => {
  const [writer, reader] = [new Scrambler(1, 'x'), new Scrambler(1, 'x')]
  const boxes = await Promise.all(Array.from({ length: 9 }, () => writer.scramble(SPEECH, 'ann', newSalt())))
  expect(await Promise.all(boxes.map((box) => reader.unscramble(box, 'ann')))).toEqual([
    ...Array(8).fill(SPEECH),
    undefined,
  ])
  expect(await reader.unscramble(boxes[8], 'ann', boxes[8].salt)).toEqual(SPEECH)
})
