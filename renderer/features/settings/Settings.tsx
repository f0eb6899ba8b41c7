import { useState, type ReactNode, type SyntheticEvent } from 'react'
import { spellValue } from '../../../shared/common/config/edit'
import { definitionOf } from '../../../shared/common/config/keywords'
import { CLOCKS, DATE_ORDERS, PREFERENCES, TEXT_SIZES, THEMES } from '../../../shared/common/config/settings'
import { api } from '../../state/api'
import { setup } from '../../state/station'
import { Dialog } from '../../ui/dialog/Dialog'
import { FormFooter } from '../../ui/dialog/FormFooter'
import { showDialog } from '../../ui/dialog/store'
import { isMac } from '../../ui/platform'
import { isVoiceOn } from '../voice/availability'
import { FolderField } from '../welcome/FolderField'
import { useFolderForm } from '../welcome/use-folder-form'

function presentValues() {
  const { preferences, me, isLocal, directory } = setup()
  return { ...preferences, Handle: me.handle, Directory: isLocal ? '' : directory }
}

type Keyword = keyof ReturnType<typeof presentValues>

const isWindows = navigator.userAgent.includes('Windows')

const { least, most, step } = TEXT_SIZES
const SIZES = Array.from({ length: (most - least) / step + 1 }, (_, at) => least + at * step)
const IDLE_MINUTES = [0, 5, 10, 15, 30, 60]
const DATE_ORDER_NAMES: Partial<Record<string, string>> = {
  DMY: 'Day first',
  MDY: 'Month first',
  YMD: 'Year first',
}

/** These can be refused. They are checked first, so that nothing is saved if one of them is. */
const CHECKED_FIRST = ['Name', 'Department', 'Handle', 'Monitor'] as const

const Group = ({ title, children }: { title: string; children: ReactNode }) => (
  <fieldset>
    <legend>{title}</legend>
    {children}
  </fieldset>
)

function Settings({ hasTray }: { hasTray: boolean }) {
  const [before] = useState(presentValues)
  const [changes, setChanges] = useState<Partial<Record<Keyword, string>>>({})
  const { locked } = setup()
  const valueOf = (keyword: Keyword) => changes[keyword] ?? spellValue(before[keyword])
  const set = (keyword: Keyword, text: string) => setChanges((others) => ({ ...others, [keyword]: text }))
  // Save only what has changed, so that the other settings go on following the site's file.
  const isChanged = (keyword: Keyword) => valueOf(keyword).trim() !== spellValue(before[keyword])

  const { submitForm, question, isBusy, problem, clearProblem } = useFolderForm(async () => {
    const changed = PREFERENCES.filter(isChanged).map(
      (keyword) => [keyword, valueOf(keyword).trim()] as const,
    )
    if (isChanged('Handle')) await api.setHandle(valueOf('Handle'))
    if (changed.length > 0) await api.setPreferences(Object.fromEntries(changed))
  })
  if (question) return question

  function onSubmit(event: SyntheticEvent): void {
    event.preventDefault()
    submitForm(isChanged('Directory') ? valueOf('Directory') : undefined, () => {
      for (const keyword of CHECKED_FIRST.filter(isChanged))
        definitionOf(keyword).read(valueOf(keyword).trim())
    })
  }

  const write = (keyword: Keyword, label: string, placeholder?: string) => (
    <label>
      {label}
      <input
        dir="auto"
        placeholder={placeholder}
        disabled={locked.includes(keyword)}
        value={valueOf(keyword)}
        onChange={({ target }) => set(keyword, target.value)}
      />
    </label>
  )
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
      <form onSubmit={onSubmit} onChange={clearProblem}>
        <fieldset className="you">
          <legend>You and your office</legend>
          {write('Name', 'Full name')}
          {write('Department', 'Department')}
          {write('Handle', 'Handle (short name)')}
          <div className="folder">
            <FolderField
              value={valueOf('Directory')}
              isLocked={locked.includes('Directory')}
              onChange={(path) => set('Directory', path)}
            />
          </div>
        </fieldset>
        <div className="groups">
          <Group title="Look">
            {choose('Theme', 'Theme', THEMES)}
            {choose('TextSize', 'Text size', SIZES, (size) => `${size}%`)}
            {choose('Clock', 'Clock', CLOCKS, (clock) => (clock === 'System' ? clock : `${clock}-hour`))}
            {choose('Dates', 'Dates', DATE_ORDERS, (order) => DATE_ORDER_NAMES[order] ?? order)}
          </Group>
          <Group title="Alerts">
            {tick('Popups', 'Show notifications')}
            {tick('Sound', 'Play sounds')}
            {tick('DoNotDisturb', 'Do not disturb')}
            {write('Watch', 'Watch words', 'invoice, lunch')}
            {isVoiceOn() && write('Monitor', 'Monitor channels', '2, 7')}
          </Group>
          <Group title="Conversations">
            {tick('Compact', 'Compact layout')}
            {tick('Wrap', 'Wrap long lines')}
            {tick('Joins', 'Show who joins and leaves')}
            {tick('Typing', 'Show others when I type')}
            {(isMac || isWindows) && tick('Spelling', 'Check my spelling')}
          </Group>
          <Group title="This PC">
            {choose('AutoAway', 'Away when idle', IDLE_MINUTES, (minutes) =>
              minutes === '0' ? 'Never' : `${minutes} min`,
            )}
            {tick('StartAtLogin', 'Start when I log in')}
            {tick('CloseToTray', hasTray ? 'Close to the tray' : 'Close to the tray (none here)', !hasTray)}
          </Group>
        </div>
        {locked.some((keyword) => keyword in before) && (
          <p className="hint">Your site has locked what is greyed out.</p>
        )}
        <FormFooter problem={problem}>
          <button className="button primary" aria-busy={isBusy}>
            Save
          </button>
        </FormFooter>
      </form>
    </Dialog>
  )
}

export const showSettings = async (): Promise<void> => showDialog(<Settings hasTray={await api.hasTray()} />)
