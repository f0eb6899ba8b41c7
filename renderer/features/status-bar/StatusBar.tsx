import { keysOf, plainLabel } from '../../../shared/common/commands/command'
import { commandOf, type ActionId } from '../../../shared/common/commands/table'
import type { Connection } from '../../../shared/common/network/network'
import { countOf } from '../../../shared/common/text/text'
import { useLogs } from '../../state/logs'
import { useOverwriteMode } from '../../state/overwrite-mode'
import { useStation } from '../../state/station'
import { isMac } from '../../ui/platform'
import { MissingLinesTag } from '../gaps/MissingLinesTag'
import { Handle } from '../people/Handle'
import { openContextMenu, openContextMenuOf, personTarget } from '../../state/targets'
import { Icon } from '../../ui/Icon'

/** Each bar of the signal meter is lit if the share answers faster than that bar's delay. */
const BAR_DELAYS_MS = [Infinity, 500, 150, 40]

const STATE_NAMES: Record<Connection['state'], string> = {
  connecting: 'Connecting…',
  online: 'Connected',
  'read-only': 'Read-only',
  offline: 'Offline',
}

function Signal() {
  const connection = useStation((station) => station.connection)
  const { directory, isLocal } = useStation((station) => station.setup)
  const delay = connection.state === 'online' ? connection.delayMs : undefined
  return (
    <span
      className="signal"
      data-state={connection.state}
      title={delay === undefined ? directory : `${directory}\nThe folder answers in ${delay} ms.`}
    >
      <span className="meter" aria-hidden>
        {BAR_DELAYS_MS.map((limit) => (
          <i key={limit} data-lit={(delay !== undefined && delay < limit) || undefined} />
        ))}
      </span>
      {isLocal && connection.state === 'online' ? 'Local folder' : STATE_NAMES[connection.state]}
    </span>
  )
}

function Waiting() {
  const isStuck = useStation(({ connection }) => 'problem' in connection)
  const count = useLogs((logs) =>
    Object.values(logs).reduce(
      (sum, log) => sum + (log?.unsent.filter(({ id }) => !log.givenUp.includes(id)).length ?? 0),
      0,
    ),
  )
  return isStuck && count > 0 ? <span className="waiting">{countOf(count, 'line')} waiting</span> : null
}

function KeyHint({ id, runCommand }: { id: ActionId; runCommand: (id: ActionId) => void }) {
  return (
    <button className="key-hint" onClick={() => runCommand(id)}>
      <kbd>{keysOf(commandOf(id), isMac)[0]}</kbd> {plainLabel(commandOf(id).label)}
    </button>
  )
}

export function StatusBar({ runCommand }: { runCommand: (id: ActionId) => void }) {
  const { me, help, away, preferences } = useStation(({ setup }) => setup)
  const logfile = useStation((station) => station.logfile)
  const { isOverwriting } = useOverwriteMode()
  return (
    <footer className="status-bar">
      <button
        className="me"
        aria-haspopup="menu"
        onClick={({ currentTarget }) => openContextMenuOf(currentTarget)}
        onContextMenu={(event) => openContextMenu(event, personTarget(me))}
      >
        <Handle person={me} /> <Icon name="more" />
      </button>
      {away !== undefined && (
        <button
          className="tag warning"
          title="Click to say that you are back"
          onClick={() => runCommand('typed.here')}
        >
          away
        </button>
      )}
      {preferences.DoNotDisturb && (
        <button
          className="tag warning"
          title="Click to turn it off"
          onClick={() => runCommand('users.quiet')}
        >
          do not disturb
        </button>
      )}
      <Signal />
      <Waiting />
      <MissingLinesTag />
      {logfile !== undefined && (
        <span className="logfile" title={logfile}>
          log: {logfile.split(/[\\/]/).at(-1)}
        </span>
      )}
      {isOverwriting && (
        <button
          className="tag warning"
          title="Click to insert again"
          onClick={() => runCommand('key.overwrite')}
        >
          typing overwrites
        </button>
      )}
      <span className="spacer" />
      {help && <KeyHint id="key.help" runCommand={runCommand} />}
      <KeyHint id="key.menu" runCommand={runCommand} />
    </footer>
  )
}
