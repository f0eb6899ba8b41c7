// The stand-in has no default app. Like the official one, this runs the app folder named on the command line.
const { app } = require('electron')
const { join, resolve } = require('node:path')

const folder = resolve(process.argv.slice(1).find((argument) => !argument.startsWith('-')) ?? '.')
/** @type {{ productName: string, main: string }} */
const manifest = require(join(folder, 'package.json'))

Object.defineProperty(process, 'defaultApp', { value: true })
app.setName(manifest.productName)
require(join(folder, manifest.main))
