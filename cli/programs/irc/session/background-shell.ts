import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process'
import { EOL } from 'node:os'
import { stripVTControlCharacters } from 'node:util'
import { causeOf } from '../../../../shared/common/model/errors'
import { showControls, splitLines } from '../../../../shared/common/text/text'
import {
  killWithChildren,
  usableWorkingFolder,
  envWithoutSecrets,
} from '../../../../shared/node/util/run-program'
import { systemShell } from '../../../terminal/shell'

/** The shell of /dcl, which runs beside the conversation. Each line goes to its standard input. */
export class BackgroundShell {
  private child?: ChildProcessWithoutNullStreams

  constructor(private readonly print: (text: string) => void) {}

  type(line: string): void {
    this.print(`$ ${showControls(line)}`)
    ;(this.child ??= this.start()).stdin.write(line + EOL)
  }

  stop(): void {
    if (this.child) killWithChildren(this.child)
    for (const stream of this.child?.stdio ?? []) stream?.destroy()
  }

  private start(): ChildProcessWithoutNullStreams {
    const child = spawn(systemShell(), [], {
      cwd: usableWorkingFolder(process.cwd()),
      env: envWithoutSecrets(),
      detached: process.platform !== 'win32',
      windowsHide: true,
    })
    const show = (text: string) =>
      this.print(showControls(splitLines(stripVTControlCharacters(text).trimEnd()).join('\n')))
    for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', show)
    child.stdin.on('error', () => undefined)
    child.on('error', (error) => show(`Cannot start ${systemShell()}: ${causeOf(error)}.`))
    return child.on('close', () => (this.child = undefined))
  }
}
