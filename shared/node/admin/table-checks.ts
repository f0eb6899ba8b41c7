import { channelNames, defaultChannels } from '../../common/config/settings'
import type { Finding } from '../../common/model/findings'
import { spellingsFor } from '../../common/rules/tables'
import type { Config } from '../config/load'
import { readChannelTables, TABLE_NAME } from '../config/tables/channel-tables'
import { TableFiles } from '../config/tables/table-files'
import type { Share } from '../share/share'

/** Checks the partytab and the chantab. There are no findings if neither file exists. */
export async function checkTables(share: Share, { settings, tableFolders = [] }: Config): Promise<Finding[]> {
  const files = new TableFiles(share, settings.Directory.value, tableFolders)
  const spellingsOf = spellingsFor(channelNames(settings), defaultChannels(settings)[0])
  const { paths, problems } = await readChannelTables(
    { share, files, spellingsOf, program: 'party' },
    (await share.list([], TABLE_NAME)).files,
  )
  const check = 'Tables'
  return [
    ...paths.map((path): Finding => ({ check, status: 'ok', text: `Read ${path}` })),
    ...problems.map((text): Finding => ({
      check,
      status: 'warning',
      text,
      fix: 'Correct that in the table. Its other lines still apply.',
    })),
  ]
}
