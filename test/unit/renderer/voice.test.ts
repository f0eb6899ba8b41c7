import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { monitorLines, playOrPause, silence } from '../../../renderer/features/voice/monitor'
import { currentPlayback, stop, useClipFindings } from '../../../renderer/features/voice/player'
import { useRecording } from '../../../renderer/features/voice/recording-state'
import { addAmendments, rereadLog } from '../../../renderer/state/logs'
import { setSetup, useStation } from '../../../renderer/state/station'
import { formatClipLength, isVoiceClip, MAX_CLIP_MS } from '../../../shared/common/model/voice'
import { amendment, BANDIT, DUCK, line, setupWith, SNOWMAN, startSession } from './samples'

const OPUS = Buffer.from('\x1a\x45\xdf\xa3 A_OPUS', 'latin1')

/** The audio elements that have been made, and by blob what answers the request for each clip. */
let sounds, fetches

class Sound extends EventTarget {
  currentTime = 0
  play = async () => void sounds.push(this)
  load() {}
  removeAttribute() {}
}

const clip = (seq, fields = {}) => line(seq, { file: { blob: seq, size: 100, duration: 1000 }, ...fields })
const settle = () => vi.advanceTimersByTimeAsync(0)
const playing = () => currentPlayback()?.clip.key
const change = (fields = {}, preferences = {}) =>
  setSetup(setupWith({ off: [], ...fields }, { Monitor: '1, 2', ...preferences }))

async function deliver(seq, reply = { value: OPUS }) {
  fetches.get(seq)?.(reply)
  await settle()
}

async function arrive(...lines) {
  monitorLines(lines)
  for (const { seq } of lines) await deliver(seq)
}

async function playToEnd() {
  sounds.at(-1).dispatchEvent(new Event('ended'))
  await settle()
}

// One clock serves all the tests, because Monitor remembers when the last outage ended.
vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] })

beforeEach(() => {
  ;[sounds, fetches] = [[], new Map()]
  const request = (_name, { file }) => new Promise((resolve) => fetches.set(file.blob, resolve))
  vi.stubGlobal('window', { cb: { request }, setTimeout })
  vi.stubGlobal('Audio', Sound)
  startSession()
  change()
})

afterEach(async () => {
  change({}, { Monitor: '' })
  stop()
  await vi.runAllTimersAsync()
  vi.unstubAllGlobals()
})

describe('Monitor', () => {
  test('plays clips one after another in the order of their lines, whichever file comes first', async () => {
    monitorLines([clip(1), line(2), clip(3, { channel: 2 })])
    await deliver(3)
    expect(playing()).toBeUndefined()
    await deliver(1)
    expect([playing(), sounds.length]).toEqual(['#1', 1])
    await playToEnd()
    expect(playing()).toBe('#3')
    await playToEnd()
    expect([playing(), vi.getTimerCount()]).toEqual([undefined, 0])
  })

  test('does not wait long for a file, and plays it when it does come', async () => {
    monitorLines([clip(1), clip(2)])
    await deliver(2)
    await vi.advanceTimersByTimeAsync(5000)
    expect(playing()).toBe('#2')
    await deliver(1)
    await playToEnd()
    expect(playing()).toBe('#1')
  })

  test('passes a clip that cannot be fetched or is not Opus, and notes why', async () => {
    monitorLines([clip(1), clip(2), clip(3)])
    await deliver(1, { problem: 'It has gone.' })
    await deliver(2, { value: Buffer.from('RIFF....WAVE') })
    await deliver(3)
    expect([playing(), sounds.length]).toEqual(['#3', 1])
    expect(useClipFindings.getState()).toMatchObject({
      '#1': { problem: 'It has gone.' },
      '#2': { problem: expect.stringContaining('damaged') },
    })
  })

  test.each([
    ['one’s own clip', () => clip(1, BANDIT)],
    ['another channel', () => clip(1, { channel: 3 })],
    ['a file with no length', () => clip(1, { file: { blob: 1, size: 100 } })],
    ['anything under Do not disturb', () => (change({}, { DoNotDisturb: true }), clip(1))],
    ['anything where the site has no push-to-talk', () => (change({ off: ['Voice'] }), clip(1))],
    ['anything where the site has no attachments', () => (change({ off: ['Attachments'] }), clip(1))],
  ])('does not even fetch %s', async (_, prepare) => {
    await arrive(prepare())
    expect([playing(), fetches.size]).toEqual([undefined, 0])
  })

  const deleteBoth = () => addAmendments([amendment('delete', clip(1)), amendment('delete', clip(2))])

  test.each([
    ['their lines are deleted', deleteBoth],
    ['their sender is disabled', () => change({ disabledUsers: [DUCK] })],
    ['their channel is disabled', () => change({ disabledChannels: [1] })],
    ['their channel is no longer monitored', () => change({}, { Monitor: '2' })],
    ['the password of their channel changes', () => rereadLog(1)],
  ])('drops the playing and the waiting clip when %s', async (_, happen) => {
    await arrive(clip(1), clip(2), clip(3, { ...SNOWMAN, channel: 2 }))
    expect(playing()).toBe('#1')
    happen()
    expect(playing()).toBe('#3')
  })

  test.each([
    ['Do not disturb', () => (change({}, { DoNotDisturb: true }), change())],
    ['Stop', silence],
    ['Pause', () => (playOrPause(currentPlayback().clip), stop())],
  ])('has nothing left to play after %s', async (_, happen) => {
    await arrive(clip(1), clip(2))
    happen()
    await settle()
    expect([playing(), sounds.length]).toEqual([undefined, 1])
  })

  test('is quiet while the user records, and goes on afterward', async () => {
    await arrive(clip(1), clip(2))
    useRecording.setState({ recording: { isHeld: true } })
    expect(currentPlayback()).toMatchObject({ clip: { key: '#1' }, state: 'paused' })
    useRecording.setState({ recording: undefined })
    expect(playing()).toBe('#2')
  })

  test('does not play a backlog, as after a sleep', async () => {
    monitorLines([clip(1)], true)
    await deliver(1)
    expect(playing()).toBeUndefined()
  })

  test('does not play what was said during an outage', async () => {
    for (const state of ['offline', 'online']) useStation.setState({ connection: { state } })
    await arrive(clip(1))
    expect(playing()).toBeUndefined()
    await vi.advanceTimersByTimeAsync(3000)
    await arrive(clip(2))
    expect(playing()).toBe('#2')
  })

  test('ends a clip that goes on past two minutes, whatever length it claims', async () => {
    await arrive(clip(1), clip(2))
    const reach = (seconds) =>
      Object.assign(sounds[0], { currentTime: seconds }).dispatchEvent(new Event('timeupdate'))
    reach(120)
    expect(playing()).toBe('#1')
    reach(125)
    expect(playing()).toBe('#2')
  })
})

test('a file that is too long or too large for a clip is an ordinary file', () => {
  expect(isVoiceClip({ size: 400_000, duration: MAX_CLIP_MS })).toBe(true)
  expect(isVoiceClip({ size: 400_000, duration: MAX_CLIP_MS + 1 })).toBe(false)
  expect(isVoiceClip({ size: 50_000_000, duration: 1000 })).toBe(false)
})

test('a length is shown in minutes and seconds', () => {
  expect([400, 9400, 59_600, MAX_CLIP_MS].map(formatClipLength)).toEqual(['0:01', '0:09', '1:00', '2:00'])
})
