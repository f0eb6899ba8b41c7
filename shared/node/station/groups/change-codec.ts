import { randomBytes } from 'node:crypto'
import { groupChangeSchema, groupNameSchema, MAX_LATEST_CHANGES } from '../../../common/format/group-records'
import type { GroupChange } from '../../../common/groups/changes'
import type { Identity } from '../../crypto/identity'
import { Sealer } from '../../crypto/sealer'
import { composeBody, type SignedRecord } from '../../crypto/signed-records'

/** Stands for the channel in the additional data of a name's box. The first change is made before the group has an id. */
const NAME_CONTEXT = 'group name'

export interface ChangeDraft extends Pick<GroupChange, 'act' | 'by' | 'after' | 'people'> {
  /** `givenBy` is absent for a new name. `sealKeys` has each reader's key by their fingerprint. */
  name?: { text: string; givenBy?: string; sealKeys: ReadonlyMap<string, string> }
}

/** Turns a change of a group into the body of a record, and back. Only the group's name is encrypted. */
export class ChangeCodec {
  private readonly sealer: Sealer

  constructor(private readonly identity: Identity) {
    this.sealer = new Sealer(identity)
  }

  encode({ act, by, after, people, name }: ChangeDraft): string {
    return composeBody(this.identity, {
      kind: 'group',
      act,
      handle: by.handle,
      after: after.slice(-MAX_LATEST_CHANGES),
      people: people.map(({ handle, sender }) => ({ handle, sender })),
      name: name && this.sealer.sealAside({ name: name.text }, NAME_CONTEXT, name.sealKeys),
      nameFrom: name?.givenBy,
      nonce: randomBytes(6).toString('base64url'),
    })
  }

  /** Gives undefined for a record that is no change that we know. */
  decode({ id, time, sender, fields }: SignedRecord): GroupChange | undefined {
    const change = groupChangeSchema.safeParse(fields).data
    if (!change) return undefined
    const { act, handle, after, people, name, nameFrom = id } = change
    const text =
      name && groupNameSchema.safeParse(this.sealer.openAside(name, NAME_CONTEXT, sender)).data?.name
    const copy = name && { givenBy: nameFrom, readers: Object.keys(name.keys), text }
    return { id, time, by: { handle, sender }, act, after, people, name: copy }
  }
}
