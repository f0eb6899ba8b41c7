import { useState, type KeyboardEvent } from 'react'
import { Dialog } from '../dialog/Dialog'
import { showDialog } from '../dialog/store'
import { listControlProps, OptionLabel, OptionList } from './OptionList'
import { highlightAfterKey, matchingOptions, type Option } from './options'
import { useCloseAndRun } from './use-close-and-run'

const MAX_SHOWN = 60

interface Props {
  title: string
  placeholder: string
  options: readonly Option[]
}

function Picker({ title, placeholder, options }: Props) {
  const closeAndRun = useCloseAndRun()
  const [typed, setTyped] = useState('')
  const [at, setAt] = useState(0)
  const shown = matchingOptions(options, typed).slice(0, MAX_SHOWN)

  function pick(index: number): void {
    const option = shown[index]
    if (option) closeAndRun(option.run)
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return
    const next = highlightAfterKey(event.key, at, shown.length)
    if (next !== undefined) setAt(next)
    else if (event.key === 'Enter') pick(at)
    else return
    event.preventDefault()
  }

  return (
    <Dialog title={title} topic="help.menus" className="picker">
      <input
        aria-label={placeholder}
        placeholder={placeholder}
        {...listControlProps('picked', at, shown.length)}
        value={typed}
        onChange={({ target }) => {
          setTyped(target.value)
          setAt(0)
        }}
        onKeyDown={onKeyDown}
      />
      <OptionList id="picked" label={title} at={at} onPick={pick}>
        {shown.map(({ label, detail }, index) => (
          <OptionLabel key={index} label={label} detail={detail} />
        ))}
      </OptionList>
      {shown.length === 0 && <p role="status">Nothing matches. Try fewer letters.</p>}
    </Dialog>
  )
}

/** Lets the user find one of many things by typing. */
export const pickFrom = (props: Props): void => showDialog(<Picker {...props} />)
