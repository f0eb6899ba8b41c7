import { resolve } from 'node:path'
import type { Command } from 'commander'
import { isRefusal, Refusal } from '../../shared/common/model/errors'
import { safeFileName } from '../../shared/common/text/file-names'
import { EXIT, interrupted } from '../lib/exit'
import { CHANNEL_OPTION, chosenChannels } from '../lib/options'
import { printToStderr, printRows } from '../lib/output'
import { withStation } from '../lib/with-station'
import { usableConfig, type Launch } from '../lib/launch'
import { findNewestLines } from '../lib/search'

export function addSaveCommand(program: Command, launch: Launch): void {
  program
    .command('save')
    .description('save the newest attachment called NAME, and print the path of the saved file')
    .argument('<NAME>', "the attachment's name, as cb history shows it")
    .argument('[FOLDER]', 'the folder to save it in', '.')
    .option(CHANNEL_OPTION, 'look only on this channel')
    .action(async (name: string, folder: string, { channel }: { channel?: string }) => {
      const config = await usableConfig(launch)
      const numbered = chosenChannels(channel, config.settings)
      await withStation(config, numbered, async (station) => {
        await station.share.checkReadable()
        const channels = [
          ...numbered,
          ...(channel === undefined ? await station.archive.privateChannels() : []),
        ]
        const line = (await findNewestLines(station, { text: name, channels })).findLast(
          ({ file }) => file && [file.name, safeFileName(file.name)].includes(name),
        )
        if (!line?.file) throw new Refusal(`No attachment that you can read is called "${name}".`)
        const stop = new AbortController()
        void interrupted().then(() => stop.abort())
        try {
          await printRows([
            await station.attachments.save(line.channel, line.file, resolve(folder), stop.signal),
          ])
        } catch (error) {
          if (!isRefusal(error, 'file-pending')) throw error
          printToStderr(error.message)
          process.exitCode = EXIT.failed
        }
      })
    })
}
