import { useId, useRef } from 'react'
import { api } from '../../state/api'

interface Props {
  value: string
  hint?: string
  isLocked?: boolean
  onChange: (path: string) => void
}

export function FolderField({ value, hint, isLocked, onChange }: Props) {
  const id = useId()
  const input = useRef<HTMLInputElement>(null)
  async function browse(): Promise<void> {
    const path = await api.browse('folder')
    if (path === undefined) return
    onChange(path)
    // Enter then submits the form, and does not browse again.
    input.current?.focus()
  }
  return (
    <>
      <label htmlFor={id}>Shared folder</label>
      <div className="field">
        <input
          ref={input}
          id={id}
          spellCheck={false}
          disabled={isLocked}
          aria-describedby={hint && `${id}-hint`}
          value={value}
          onChange={({ target }) => onChange(target.value)}
        />
        {!isLocked && (
          <button type="button" className="button" onClick={() => void browse()}>
            Browse…
          </button>
        )}
      </div>
      {hint !== undefined && (
        <p id={`${id}-hint`} className="hint">
          {hint}
        </p>
      )}
    </>
  )
}

export const FOLDER_HINT =
  'Ask a colleague which folder they use. If you are the first, pick an empty one on a network drive.'
