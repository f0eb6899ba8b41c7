const { join } = require('node:path')
const { app, BrowserWindow, Menu } = require('electron')

app.setPath('userData', process.env.CBHOME)
app.on('session-created', (session) => session.setSpellCheckerLanguages([]))
Menu.setApplicationMenu(null)
app.whenReady().then(() => {
  const window = new BrowserWindow({ width: 1120, height: 720, webPreferences: { spellcheck: false } })
  window.loadFile(join(__dirname, 'index.html'))
})
