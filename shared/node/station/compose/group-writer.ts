import pLimit from 'p-limit'
import { channelTagOf } from '../../../common/format/marker'
import { nameTagOf } from '../../../common/format/share-paths'
import type { GroupChange } from '../../../common/groups/changes'
import { isKeepDue, type GroupState } from '../../../common/groups/group-state'
import { groupChannel, type GroupChannel } from '../../../common/model/channels'
import { Refusal } from '../../../common/model/errors'
import { MAX_GROUP_CHANGES, memberIn } from '../../../common/model/group'
import { formatNumber } from '../../../common/text/text'
import { recordIdOf, signRecord } from '../../crypto/signed-records'
import { fileProblemOf } from '../../share/share'
import { storedRecordsIn, writeChangeFile, writeInvitations } from '../../storage/group-files'
import type { StationContext } from '../core/context'
import type { OwnPresence } from '../core/own-presence'
import type { OwnStation } from '../core/own-station'
import type { GroupLog } from '../groups/group-log'
import type { Contacts } from './contacts'

export interface NewChange extends Pick<GroupChange, 'act' | 'people'> {
  newName?: string
}

interface GroupWriterDependencies {
  contacts: Contacts
  groupLog: GroupLog
  own: OwnStation
  presence: OwnPresence
}

/** Signs a group's changes and writes them to the share. The caller has checked that they are allowed. */
export class GroupWriter {
  private readonly mendInTurn = pLimit(1)

  constructor(
    private readonly context: StationContext,
    private readonly dependencies: GroupWriterDependencies,
  ) {}

  /**
   * The marker tells of the change when it is next written. Rejects with the share's own errors.
   * @param group Undefined for the change that creates the group.
   */
  async write(group: GroupState | undefined, change: NewChange): Promise<GroupChannel> {
    const { clock, identity, share, station } = this.context
    const { groupLog, own, presence } = this.dependencies
    const { act, people } = change
    // People must always be able to get out.
    if (group && group.changes.length >= MAX_GROUP_CHANGES && act !== 'leave' && act !== 'remove')
      throw new Refusal(
        `This group has been changed ${formatNumber(MAX_GROUP_CHANGES)} times, which is the limit. Start a new one.`,
      )
    const name = await this.nameIn(group, change)
    const body = groupLog.codec.encode({ act, by: presence.me, after: group?.latest ?? [], people, name })
    const id = recordIdOf(body)
    const channel = group?.channel ?? groupChannel(id)
    const line = signRecord(identity, body, { station, seq: 0, time: clock.now() })

    // The invitations come first, so that nobody is ever a member of a group that they cannot find.
    const invited = act === 'create' ? [presence.me, ...people] : act === 'add' ? people : []
    await writeInvitations(
      this.context,
      channel,
      invited.map(({ sender }) => sender),
    )
    await writeChangeFile(share, channel, { id, line })
    own.state.regrouped = { group: String(channelTagOf(channel)), tag: nameTagOf(id) }
    await groupLog.add(channel, storedRecordsIn(Buffer.from(line)))
    return channel
  }

  /** Puts back the changes that have gone from the share, and writes a "keep" if one is due. Call after a refresh. */
  mend(channel: GroupChannel): Promise<void> {
    const { groupLog } = this.dependencies
    const { identity, share } = this.context
    return this.mendInTurn(async () => {
      const group = groupLog.stateOf(channel)
      if (!group || !memberIn(group, identity.fingerprint)) return
      try {
        await Promise.all(
          groupLog.missingFromShare(channel).map((each) => writeChangeFile(share, channel, each)),
        )
        if (isKeepDue(group, identity.fingerprint)) await this.write(group, { act: 'keep', people: [] })
      } catch (error) {
        // It is tried again with the next line, which must not wait for it. A share that has failed is another matter.
        if (!(error instanceof Refusal) && fileProblemOf(error) === undefined) throw error
      }
    })
  }

  /** A new name goes to all the members. The name is repeated for those who are added, and in a "keep". */
  private async nameIn(group: GroupState | undefined, { act, people, newName }: NewChange) {
    const repeated = act === 'add' || act === 'keep' ? group?.nameCopy : undefined
    const name = newName === undefined ? repeated : { text: newName }
    const readers = act === 'add' ? people : [...(group?.members ?? []), ...people]
    return name && { ...name, sealKeys: await this.dependencies.contacts.sealKeysOf(readers) }
  }
}
