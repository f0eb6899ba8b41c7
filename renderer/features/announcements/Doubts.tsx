const MAX_SHOWN = 3

/** Says why a dialog's list may be incomplete. */
export const Doubts = ({ reasons }: { reasons: readonly string[] }) =>
  reasons.length > 0 && <p role="note">{reasons.slice(0, MAX_SHOWN).join(' ')}</p>
