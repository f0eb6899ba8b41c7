import { basename } from 'node:path'
import type { Command } from 'commander'
import { requireKeyboard } from '../lib/console-input'
import { usableConfig, type Launch } from '../lib/launch'

/** The name that cb was started under. A symbolic link to cb can have any name. */
export const programName = (): string =>
  basename(process.env.CB_PROGRAM ?? process.argv[1] ?? 'cb').replace(/\.(cjs|cmd|exe)$/i, '')

export async function openParty(launch: Launch, name: string, words: readonly string[]): Promise<void> {
  requireKeyboard('Or talk in the app.')
  // Party is loaded on demand, so that it does not slow down the start of other commands.
  const { runParty } = await import('../programs/party/run')
  await runParty(await usableConfig(launch), name, words)
}

export function addPartyCommand(program: Command, launch: Launch): void {
  program
    .command('party')
    .description('chat in this terminal; press ? in it for help')
    .argument('[OPTION...]', `a channel such as '#5', and options such as wrap or back=20`)
    .option('--as <NAME>', 'use this line of the partytab, as a symbolic link of that name would', 'party')
    .allowUnknownOption()
    .action((words: string[], options: { as: string }) => openParty(launch, options.as, words))
}
