// The official Electron has a default app, which runs the app folder that the command line names. The stand-in Electron
// has none, so this file takes its place.
const { app } = require('electron')
const { join, resolve } = require('node:path')

const folder = resolve(process.argv.slice(1).find((argument) => !argument.startsWith('-')) ?? '.')
/** @type {{ productName: string, main: string }} */
const manifest = require(join(folder, 'package.json'))

Object.defineProperty(process, 'defaultApp', { value: true })
app.setName(manifest.productName)
require(join(folder, manifest.main))
