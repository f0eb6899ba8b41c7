import { app, shell } from 'electron'
import { Refusal } from '../../shared/common/model/errors'
import type { Handlers } from '../../shared/common/ipc/contract'
import { isOpenableUrl } from '../../shared/common/text/urls'
import { diagnose } from '../../shared/node/admin/doctor'
import { leaveCallOut, sendCallOut } from '../../shared/node/pager/call-out'
import { pageColleague } from '../../shared/node/pager/page'
import { openShare, VERSION } from '../../shared/node/config/installation'
import { runProgram } from '../../shared/node/util/run-program'
import { openTerminal } from '../shell/terminal'
import type { HandlerDependencies } from './dependencies'
import { workingFolder } from './typed-paths'

const COMMAND_TIMEOUT_MS = 600_000

/** Running other programs (the pager, a command, a terminal, the browser), and the doctor's checks. */
export function programHandlers({ radio, settings }: HandlerDependencies) {
  const quitting = new AbortController()
  app.on('will-quit', () => quitting.abort())
  let command = new AbortController()
  const runPageCommand = (name: string) => pageColleague(settings.config.settings.Page, name, quitting.signal)

  return {
    callOut: (sender) => sendCallOut(radio.station, sender),
    runPageCommand,
    async page(name) {
      const outcome = await runPageCommand(name)
      const notes = [outcome.output]
      const hasLeftCallOut = await leaveCallOut(radio.station, name, (text) => notes.push(text))
      return { ...outcome, output: notes.filter(Boolean).join('\n'), hasLeftCallOut }
    },
    async runCommand(commandLine) {
      settings.requireFeature('Dos')
      command.abort()
      const signal = AbortSignal.any([(command = new AbortController()).signal, quitting.signal])
      const cwd = await workingFolder(settings)
      return runProgram(commandLine, [], { shell: true, cwd, timeoutMs: COMMAND_TIMEOUT_MS, signal })
    },
    stopCommand: () => command.abort(),
    async openTerminal() {
      settings.requireFeature('Dos')
      await openTerminal(await workingFolder(settings))
    },
    async doctor() {
      const findings = []
      const checkSending = (channel: number) => radio.station.share.checkSending(channel)
      for await (const finding of diagnose(settings.config, { openShare, version: VERSION, checkSending }))
        findings.push(finding)
      return findings
    },
    openUrl(url) {
      if (!isOpenableUrl(url)) throw new Refusal('Only http, https and mailto links are opened.')
      return shell.openExternal(url)
    },
  } satisfies Partial<Handlers>
}
