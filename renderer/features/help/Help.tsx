import { useRef, useState, type KeyboardEvent } from 'react'
import { keysOf } from '../../../shared/common/commands/command'
import { usageOf } from '../../../shared/common/commands/slash'
import {
  commandOf,
  fullName,
  isAction,
  isInMenu,
  type CommandId,
} from '../../../shared/common/commands/table'
import { isTurnedOff } from '../../state/command-sight'
import { Dialog } from '../../ui/dialog/Dialog'
import { showHelp, useHelp, type TopicId } from '../../ui/help'
import { Icon } from '../../ui/Icon'
import { isMac } from '../../ui/platform'
import { helpTitleOf, TOPIC_IDS, topicOf, type Topic } from './topics'

const close = (): void => showHelp(undefined)

/** A topic without what the site has turned off. */
function shownOf(id: TopicId, query: string): Topic {
  if (isTurnedOff(id)) return { paragraphs: [], commands: [] }
  const { paragraphs, commands } = topicOf(id, query)
  return { paragraphs, commands: commands.filter((each) => !isTurnedOff(each)) }
}

function CommandEntry({ id, isTyped }: { id: CommandId; isTyped: boolean }) {
  const command = commandOf(id)
  return (
    <>
      <dt>
        {isTyped && isAction(id) ? <span>{usageOf(id)}</span> : isInMenu(id) && <span>{fullName(id)}</span>}
        {keysOf(command, isMac).map((key) => (
          <kbd key={key}>{key}</kbd>
        ))}
      </dt>
      <dd>
        {command.summary}. <span>{command.hint}</span>
      </dd>
    </>
  )
}

function Article({ id, query }: { id: TopicId; query: string }) {
  const { paragraphs, commands } = shownOf(id, query)
  return (
    <>
      <h3>{helpTitleOf(id)}</h3>
      {paragraphs.map((text) => (
        <p key={text}>{text}</p>
      ))}
      {commands.length > 0 && (
        <dl>
          {commands.map((each) => (
            <CommandEntry key={each} id={each} isTyped={id === 'help.slash' || each.startsWith('typed.')} />
          ))}
        </dl>
      )}
    </>
  )
}

function HelpDialog({ topic }: { topic: TopicId }) {
  const [query, setQuery] = useState('')
  const article = useRef<HTMLElement>(null)
  const found = TOPIC_IDS.filter((id) =>
    Object.values(shownOf(id, query)).some((part: unknown[]) => part.length > 0),
  )
  const shown = found.includes(topic) ? topic : found[0]

  function onSearchKey(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key]
    const screens = { PageDown: 1, PageUp: -1 }[event.key]
    if (step !== undefined && shown) showHelp(found.at((found.indexOf(shown) + step) % found.length))
    else if (screens !== undefined) article.current?.scrollBy(0, screens * article.current.clientHeight * 0.9)
    else return
    event.preventDefault()
  }

  return (
    <Dialog title="Help" className="help" onClose={close}>
      <input
        aria-label="Search the help"
        placeholder="Search the help"
        value={query}
        onChange={({ target }) => setQuery(target.value)}
        onKeyDown={onSearchKey}
      />
      <nav aria-label="Topics">
        {found.map((id) => (
          <button key={id} aria-current={id === shown} onClick={() => showHelp(id)}>
            {helpTitleOf(id)}
          </button>
        ))}
      </nav>
      <article key={shown} ref={article} tabIndex={0}>
        {shown ? (
          <Article id={shown} query={query} />
        ) : (
          <p>Nothing in the help has all those words. Try fewer.</p>
        )}
      </article>
      <button className="button plain" onClick={close}>
        <Icon name="close" label="Close help" />
      </button>
    </Dialog>
  )
}

export function Help() {
  const { topic } = useHelp()
  return topic && <HelpDialog topic={topic} />
}
