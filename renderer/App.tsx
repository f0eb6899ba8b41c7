import { ChannelList } from './channels/ChannelList'
import { Dialogs } from './dialogs/Dialogs'
import { Help } from './help/Help'
import { Announcer } from './log/Announcer'
import { MenuBar } from './menus/MenuBar'
import { Roster } from './roster/Roster'
import { Banner } from './status/Banner'
import { StatusBar } from './status/StatusBar'
import { Windows } from './windows/Windows'

export function App() {
  return (
    <div className="app">
      <MenuBar />
      <ChannelList />
      <main>
        <h1 className="unseen">CB Radio</h1>
        <Banner />
        <Windows />
        <Announcer />
      </main>
      <Roster />
      <StatusBar />
      <Dialogs />
      <Help />
    </div>
  )
}
