// Starts the real app, but holds its window back until Playwright has attached. A renderer that is loading while
// Playwright attaches can stay paused for ever. Playwright has a loader of its own for this, but does not use it when
// it is given the path of an Electron executable.
const { app } = require('electron')

const attached = new Promise((resolve) => (globalThis.letTheAppOpen = resolve))
const ready = Promise.all([app.whenReady(), attached])
app.whenReady = () => ready

// Playwright removes NODE_OPTIONS, so the files to preload arrive in a variable of our own.
for (const [, path] of process.env.CB_TEST_NODE_OPTIONS?.matchAll(/--require (".*?")/g) ?? [])
  require(JSON.parse(path))

require('../../../out/node/desktop.cjs')
