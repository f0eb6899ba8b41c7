import { Icon } from './Icon'

interface Props {
  text: string
  count: number
  isOpen: boolean
  setOpen: (isOpen: boolean) => void
}

/** The button that shows or hides the rest of a list. */
export function Fold({ text, count, isOpen, setOpen }: Props) {
  return (
    <button className="fold" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
      <Icon name="more" /> {text} <span>({count})</span>
    </button>
  )
}
