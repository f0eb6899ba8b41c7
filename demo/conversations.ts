// What has been said in the demo office.
import type { Colleague, Speaker } from './people'
import type { SampleFile } from './sample-files'

interface ScriptedLine {
  /** A time of day yesterday, such as "9:05", or a number of minutes ago. */
  when: string | number
  who: Speaker
  text: string
  isTopic?: true
  /** The line answers the one this many lines further up. */
  repliesTo?: number
  file?: SampleFile
  editedTo?: string
  reactions?: Partial<Record<Speaker, string>>
}

export interface Conversation {
  /** A numbered channel, or the colleague with whom the user has a private chat. */
  place: number | Colleague
  /** How many of the last lines the user has not read. */
  unread?: number
  lines: ScriptedLine[]
}

export const CHANNEL_NAMES = { 1: 'General', 2: 'Sales', 3: 'Warehouse', 4: 'IT help', 5: 'Lunch' }

const say = (
  when: ScriptedLine['when'],
  who: Speaker,
  text: string,
  extras?: Partial<ScriptedLine>,
): ScriptedLine => ({ when, who, text, ...extras })

export const CONVERSATIONS: Conversation[] = [
  {
    place: 1,
    lines: [
      say('8:31', 'jo', 'A demo office. Everyone here is made up.', { isTopic: true }),
      say('8:47', 'jo', 'Morning all. The lift is being serviced until ten, so it is the stairs for now.'),
      say('9:02', 'tom', 'Good thing the coffee is on the ground floor', { reactions: { jo: '😄' } }),
      say(
        '11:15',
        'olena',
        'A reminder that holiday requests for next quarter are due at the end of the week.',
      ),
      say('11:16', 'olena', 'The form is at https://example.com/holidays'),
      say('11:40', 'mariaInAccounts', 'And expense claims too, please. With the receipts this time!'),
      say('16:20', 'max', 'The new packaging supplier has signed. First delivery in two weeks.', {
        reactions: { priya: '🎉', tom: '🎉', user: '👍' },
      }),
      say(170, 'jo', 'Good morning! There is a parcel at reception for Design.'),
      say(162, 'layla', 'That will be the catalogue proofs. Coming down.'),
      say(95, 'priya', 'The orders for the last six months are in.'),
      say(94, 'priya', 'Last month was our best so far. Thank you, everyone.', {
        file: 'Orders by month.png',
        reactions: { maria: '🎉', sam: '🎉', wei: '🎉', user: '👏' },
      }),
      say(71, 'user', 'Shall we go through them at the team meeting?'),
      say(66, 'priya', 'Yes. I have booked the small room.', {
        repliesTo: 1,
        editedTo: 'Yes. I have booked the big room.',
      }),
      say(24, 'maria', 'I will bring cake', { reactions: { tom: '❤️', jo: '❤️' } }),
      say(23, 'maria', 'Lemon or chocolate?'),
      say(9, 'tom', 'Both, good buddy'),
    ],
  },
  {
    place: 2,
    unread: 3,
    lines: [
      say('9:20', 'maria', 'Quotes, orders and customer news', { isTopic: true }),
      say('10:05', 'sam', 'Harbour Books want 400 of the grey desk lamps. Can we do a price?'),
      say('10:12', 'maria', 'Eight percent off from 250 up. Here is the current list.', {
        file: 'Price list.csv',
      }),
      say('14:48', 'sam', 'They said yes!', { reactions: { maria: '🎉', user: '🎉' } }),
      say(58, 'sam', 'Off to see Linden School. Back after lunch.'),
      say(41, 'maria', 'Take the new samples with you'),
      say(40, 'maria', 'They are in the box by my desk'),
    ],
  },
  {
    place: 3,
    unread: 2,
    lines: [
      say('7:55', 'tom', 'Two pallets in at bay 2. One has a damaged corner, and I have told the carrier.'),
      say('8:20', 'max', 'Thanks. Put it to one side and I will claim for it.'),
      say('15:05', 'user', 'Is there room for the Harbour Books order next week?'),
      say('15:11', 'tom', 'Aisle C is free from Monday'),
      say(33, 'tom', 'The van is loaded.'),
      say(32, 'tom', '@Alex can you sign the delivery note before it leaves?'),
    ],
  },
  {
    place: 4,
    lines: [
      say('9:00', 'wei', 'Say what you tried and what you saw', { isTopic: true }),
      say(
        '13:32',
        'ingrid',
        'The printer upstairs says it has a paper jam, but I cannot find any paper in it.',
      ),
      say('13:41', 'wei', 'There is a second flap at the back. I will come up.'),
      say('13:58', 'ingrid', 'Printing again. Thank you!', { reactions: { wei: '👍' } }),
    ],
  },
  {
    place: 5,
    lines: [
      say('11:52', 'layla', 'Noodles at half past twelve, anyone?'),
      say('11:54', 'wei', '好的, count me in'),
      say('11:57', 'user', 'Me too'),
    ],
  },
  {
    place: 'ingrid',
    lines: [
      say('14:10', 'ingrid', 'Do you have the invoice for the shelving?'),
      say('14:22', 'user', 'I left it in your tray this morning.'),
      say('14:25', 'ingrid', 'Found it, thanks.'),
    ],
  },
  {
    place: 'wei',
    lines: [
      say(130, 'user', 'Could I borrow a laptop for the meeting?'),
      say(124, 'wei', 'Of course. There is one charging on my desk.', { reactions: { user: '🙏' } }),
    ],
  },
  {
    place: 'priya',
    unread: 1,
    lines: [
      say('16:35', 'priya', 'How is the new rota coming along?'),
      say('16:41', 'user', 'Nearly there. I am waiting to hear when Dai is back.'),
      say(14, 'priya', 'Dai is back next week. Have you got ten minutes to go over it?'),
    ],
  },
]
