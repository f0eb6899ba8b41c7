import { Fragment, useRef, useState, type KeyboardEvent } from 'react'
import { listControlProps, OptionLabel, OptionList } from '../../ui/picker/OptionList'
import { highlightAfterKey } from '../../ui/picker/options'
import { rememberEmoji } from '../emoji/choices'
import { completionsFor, type CompletionOffer } from './completion'
import { replaceBeforeCursor } from './editing'

/** Offers commands, people and emoji while the user types. Gives the list, and the props that the textarea needs. */
export function useCompletion(id: string, text: string) {
  const [state, setState] = useState<{
    offer: CompletionOffer
    at: number
    text: string
    hasMoved: boolean
  }>()
  const box = useRef<HTMLTextAreaElement>(undefined)
  // The offer ends when the draft changes in any way other than by typing.
  const { offer, at = 0, hasMoved } = (state?.text === text && state) || {}
  const completions = offer?.completions ?? []
  const takesEnter = offer?.takesEnter || hasMoved
  const close = () => setState(undefined)

  function take(index: number): void {
    const completion = completions[index]
    if (!box.current || !offer || !completion) return
    replaceBeforeCursor(box.current, offer.length, completion.text)
    if (completion.emoji) rememberEmoji(completion.emoji)
  }

  async function update(element: HTMLTextAreaElement): Promise<void> {
    const { value, selectionStart } = (box.current = element)
    const next = await completionsFor(value.slice(0, selectionStart))
    // The first offer of emoji waits for their data, and the user may have typed on.
    if (element.value === value) setState(next && { offer: next, at: 0, text: value, hasMoved: false })
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, altKey, ctrlKey, metaKey, shiftKey } = event
    if (!offer || event.nativeEvent.isComposing || altKey || ctrlKey || metaKey || shiftKey) return
    const next = highlightAfterKey(key, at, completions.length)
    if (next !== undefined) setState({ offer, at: next, text, hasMoved: true })
    else if (key === 'Tab' || (key === 'Enter' && takesEnter)) take(at)
    else {
      if (['Escape', 'Enter', 'ArrowLeft', 'ArrowRight', 'Home', 'End'].includes(key)) close()
      if (key !== 'Escape') return
    }
    event.preventDefault()
  }

  return {
    update,
    props: { ...listControlProps(id, at, completions.length), onKeyDown, onBlur: close, onClick: close },
    list: (
      <OptionList id={id} label="Completions" at={at} onPick={take}>
        {completions.map(({ label, detail }, index) => (
          <Fragment key={index}>
            <OptionLabel label={label} detail={detail} />
            {index === at && <kbd aria-hidden data-key={takesEnter ? 'Enter' : 'Tab'} />}
          </Fragment>
        ))}
      </OptionList>
    ),
  }
}
