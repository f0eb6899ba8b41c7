import type { SharePath } from '../../common/format/share-paths'
import { shareError, wholeShareError, type Share } from '../share/share'
import type { CopyFolder } from './copy-folder'

const TABLES_FILE = 'tables'

/** The operations by which the channel tables are read. They list only the top folder. */
export type TableShare = Pick<Share, 'list' | 'read'>

interface Tables {
  names: string[]
  /** By path, in base64. */
  files: Partial<Record<string, string>>
}

/** Keeps the channel tables as they were last read, because no line may be shown until its channel's rules are known. */
export class KeptTables {
  private stored?: Promise<{ tables?: Tables }>

  constructor(private readonly folder: CopyFolder) {}

  /** Reads the share, and keeps what it reads. */
  through(share: TableShare): TableShare {
    return {
      list: async (folder, only) => {
        const listing = await share.list(folder, only)
        if (!listing.hasNoChat) this.update(({ files }) => ({ names: listing.files, files }))
        return listing
      },
      read: async (path, offset, length) => {
        const bytes = await share.read(path, offset, length)
        this.update(({ names, files }) => ({
          names,
          files: { ...files, [path.join('/')]: bytes.toString('base64') },
        }))
        return bytes
      },
    }
  }

  /** Reads only what has been kept. */
  readonly offline: TableShare = {
    list: async () => ({ files: (await this.require()).names, folders: [] }),
    read: async (path: SharePath) => {
      const kept = (await this.require()).files[path.join('/')]
      if (kept === undefined) throw shareError('ENOENT', 'this PC has no copy of it')
      return Buffer.from(kept, 'base64')
    },
  }

  private load(): Promise<{ tables?: Tables }> {
    return (this.stored ??= this.folder.load<Tables>([TABLES_FILE]).then((tables) => ({ tables })))
  }

  private async require(): Promise<Tables> {
    const { tables } = await this.load()
    if (!tables) throw wholeShareError(undefined, 'this PC has no copy of it')
    return tables
  }

  private update(change: (tables: Tables) => Tables): void {
    const updating = this.load().then(async (stored) => {
      const before = JSON.stringify(stored.tables)
      stored.tables = change(stored.tables ?? { names: [], files: {} })
      if (JSON.stringify(stored.tables) !== before) await this.folder.save([TABLES_FILE], stored.tables)
      return stored
    })
    this.stored = updating
    void this.folder.change(updating)
  }
}
