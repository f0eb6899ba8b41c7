import { useState, type ReactNode, type SyntheticEvent } from 'react'
import { spellValue } from '../../../shared/common/config/edit'
import { PREFERENCES, TEXT_SIZES, THEMES, type Preferences } from '../../../shared/common/config/settings'
import { messageOf } from '../../../shared/common/model/errors'
import { api } from '../../state/api'
import { preferences, setup } from '../../state/station'
import { Dialog } from '../../ui/dialog/Dialog'
import { FormFooter } from '../../ui/dialog/FormFooter'
import { closeDialog, showDialog } from '../../ui/dialog/store'

type Keyword = keyof Preferences

const { least, most, step } = TEXT_SIZES
const SIZES = Array.from({ length: (most - least) / step + 1 }, (_, at) => least + at * step)
const IDLE_MINUTES = [0, 5, 10, 15, 30, 60]

const Group = ({ title, children }: { title: string; children: ReactNode }) => (
  <fieldset>
    <legend>{title}</legend>
    {children}
  </fieldset>
)

function Settings({ hasTray }: { hasTray: boolean }) {
  const [before] = useState(preferences)
  const [changes, setChanges] = useState<Partial<Record<Keyword, string>>>({})
  const [problem, setProblem] = useState<string>()
  const { locked } = setup()
  const valueOf = (keyword: Keyword) => changes[keyword] ?? spellValue(before[keyword])
  const set = (keyword: Keyword, text: string) => setChanges({ ...changes, [keyword]: text })

  function onSubmit(event: SyntheticEvent): void {
    event.preventDefault()
    // Save only what has changed, so that the other settings go on following the site's file.
    const changed = PREFERENCES.filter((keyword) => valueOf(keyword) !== spellValue(before[keyword]))
    if (changed.length === 0) closeDialog()
    else
      api
        .setPreferences(Object.fromEntries(changed.map((keyword) => [keyword, valueOf(keyword).trim()])))
        .then(closeDialog, (error: unknown) => setProblem(messageOf(error)))
  }

  const tick = (keyword: Keyword, label: string, isDisabled = false) => (
    <label className="option">
      <input
        type="checkbox"
        disabled={isDisabled || locked.includes(keyword)}
        checked={valueOf(keyword) === 'Yes' && !isDisabled}
        onChange={({ target }) => set(keyword, spellValue(target.checked))}
      />
      {label}
    </label>
  )
  const choose = (
    keyword: Keyword,
    label: string,
    values: readonly (string | number)[],
    name: (value: string) => string = String,
  ) => (
    <label>
      {label}
      <select
        disabled={locked.includes(keyword)}
        value={valueOf(keyword)}
        onChange={({ target }) => set(keyword, target.value)}
      >
        {[...new Set([...values, before[keyword]].map(String))].map((value) => (
          <option key={value} value={value}>
            {name(value)}
          </option>
        ))}
      </select>
    </label>
  )

  return (
    <Dialog title="Settings" topic="help.settings" className="settings">
      <form onSubmit={onSubmit}>
        <div className="groups">
          <Group title="Alerts">
            {tick('Popups', 'Show notifications')}
            {tick('Sound', 'Play sounds')}
            {tick('DoNotDisturb', 'Do not disturb')}
            <label>
              Watch words
              <input
                placeholder="invoice, lunch"
                disabled={locked.includes('Watch')}
                value={valueOf('Watch')}
                onChange={({ target }) => set('Watch', target.value)}
              />
            </label>
          </Group>
          <Group title="Look">
            {choose('Theme', 'Theme', THEMES)}
            {choose('TextSize', 'Text size', SIZES, (size) => `${size}%`)}
            {tick('Wrap', 'Wrap long lines')}
          </Group>
          <Group title="Presence">
            {choose('AutoAway', 'Away when idle', IDLE_MINUTES, (minutes) =>
              minutes === '0' ? 'Never' : `${minutes} min`,
            )}
            {tick('Typing', 'Show others when I type')}
          </Group>
          <Group title="This PC">
            {tick('StartAtLogin', 'Start when I log in')}
            {tick('CloseToTray', hasTray ? 'Close to the tray' : 'Close to the tray (none here)', !hasTray)}
          </Group>
        </div>
        {PREFERENCES.some((keyword) => locked.includes(keyword)) && (
          <p>Your site has locked what is greyed out.</p>
        )}
        <FormFooter problem={problem}>
          <button className="button primary">Save</button>
        </FormFooter>
      </form>
    </Dialog>
  )
}

export const showSettings = async (): Promise<void> => showDialog(<Settings hasTray={await api.hasTray()} />)
