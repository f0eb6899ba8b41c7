import { Announcer } from '../features/alerts/Announcer'
import { ChannelList } from '../features/channel-list/ChannelList'
import { Help } from '../features/help/Help'
import { Roster } from '../features/roster/Roster'
import { Banner } from '../features/status-bar/Banner'
import { StatusBar } from '../features/status-bar/StatusBar'
import { NowPlaying } from '../features/voice/NowPlaying'
import { RecordingFrame } from '../features/voice/RecordingFrame'
import { attempt } from '../state/feedback'
import { focusTransmitLine } from '../state/focus'
import { CurrentDialog } from '../ui/dialog/Dialog'
import { UiContext, type UiCallbacks } from '../ui/ui-context'
import { runCommand } from './commands/run'
import { MenuBar } from './menus/MenuBar'
import { Windows } from './panes/Windows'
import { ContextMenu } from './menus/ContextMenu'
import { SidePanelFrame } from './panes/SidePanels'

const UI_CALLBACKS: UiCallbacks = { attempt, restoreFocus: focusTransmitLine }

export function App() {
  return (
    <UiContext value={UI_CALLBACKS}>
      <div className="app">
        <MenuBar />
        <SidePanelFrame panel="channels">
          <ChannelList runCommand={runCommand} />
        </SidePanelFrame>
        <main>
          <h1 className="unseen">CB Radio</h1>
          <Banner runCommand={runCommand} />
          <Windows />
          <NowPlaying />
          <Announcer />
        </main>
        <SidePanelFrame panel="people">
          <Roster />
        </SidePanelFrame>
        <StatusBar runCommand={runCommand} />
        <CurrentDialog />
        <Help />
        <ContextMenu />
        <RecordingFrame />
      </div>
    </UiContext>
  )
}
