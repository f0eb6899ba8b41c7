// Push-to-talk in a real app, with the microphone that Chromium makes up. It gives a beep twice a second.
import { expect } from '@playwright/test'

export const FAKE_MICROPHONE = '--use-fake-device-for-media-stream'

/** Notes each microphone that the page opens and each sound that it plays, and changes nothing about them. */
export const watchSound = (page) =>
  page.evaluate(() => {
    const sound = (window.sound = { tracks: [], events: [] })
    const { mediaDevices } = navigator
    const getUserMedia = mediaDevices.getUserMedia.bind(mediaDevices)
    mediaDevices.getUserMedia = async (constraints) => {
      const stream = await getUserMedia(constraints)
      sound.tracks.push(...stream.getTracks())
      return stream
    }
    const { play } = HTMLMediaElement.prototype
    HTMLMediaElement.prototype.play = function () {
      for (const type of ['playing', 'ended'])
        this.addEventListener(
          type,
          () =>
            sound.events.push({
              type,
              at: performance.timeOrigin + performance.now(),
              position: this.currentTime,
            }),
          { once: true, capture: true },
        )
      return play.call(this)
    }
  })

export const microphoneStates = (page) =>
  page.evaluate(() => window.sound.tracks.map((track) => track.readyState))

export const soundEvents = (page) => page.evaluate(() => window.sound.events)

/** Waits until at least a second has been recorded. */
export const speak = (page) => expect(page.getByRole('timer')).toHaveText(/^0:(?!00)/, { timeout: 20_000 })
