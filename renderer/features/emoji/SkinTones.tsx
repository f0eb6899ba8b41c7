import { saveState, useSavedState } from '../../state/saved-state'

const TONES = [
  ['✋', 'No skin tone'],
  ['✋🏻', 'Light skin tone'],
  ['✋🏼', 'Medium-light skin tone'],
  ['✋🏽', 'Medium skin tone'],
  ['✋🏾', 'Medium-dark skin tone'],
  ['✋🏿', 'Dark skin tone'],
] as const

export function SkinTones() {
  const chosen = useSavedState(({ skinTone }) => skinTone)
  return (
    <div className="skin-tones" role="radiogroup" aria-label="Skin tone">
      {TONES.map(([hand, name], skinTone) => (
        <input
          key={name}
          type="radio"
          name="skin-tone"
          title={name}
          aria-label={name}
          data-emoji={hand}
          checked={skinTone === chosen}
          onChange={() => saveState({ skinTone })}
        />
      ))}
    </div>
  )
}
