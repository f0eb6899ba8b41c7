import { useUiCallbacks } from './ui-context'

/** A button that is drawn as colored text. If `run` fails, the error is shown to the user. */
export function TextButton({ label, run }: { label: string; run: () => unknown }) {
  const { attempt } = useUiCallbacks()
  return (
    <button className="text-button" onClick={() => attempt(run)}>
      {label}
    </button>
  )
}
