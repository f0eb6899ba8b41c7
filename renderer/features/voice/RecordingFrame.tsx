import { useRecording } from './recording-state'

/** A red frame around the whole app while the microphone is open. It shows even if a menu or a drawer covers the bar. */
export function RecordingFrame() {
  const isOpen = useRecording(({ recording }) => recording?.seconds !== undefined)
  return isOpen ? <div className="recording-frame" /> : null
}
