// The people of the demo office. All of them are made up.

export interface Profile {
  handle: string
  name: string
  department: string
  /** The channel that they are tuned to. */
  channel?: number
  away?: string
  isQuiet?: true
  /** For someone who is off the air: how many days ago they left, and at what time of day. */
  left?: [daysAgo: number, clock: string]
}

export const USER = { handle: 'Alex', name: 'Alex Morgan', department: 'Operations' } satisfies Profile

export const COLLEAGUES = {
  priya: { handle: 'Priya', name: 'Priya Raghunathan', department: 'Operations' },
  tom: { handle: 'Rubber Duck', name: 'Tom Okafor', department: 'Warehouse', channel: 3 },
  maria: { handle: 'Maria', name: 'María García', department: 'Sales', channel: 2 },
  wei: { handle: 'Wei', name: '陈伟', department: 'IT', channel: 4 },
  jo: { handle: 'Jo', name: 'Jo Li', department: 'Reception' },
  layla: { handle: 'Layla', name: 'ليلى حداد', department: 'Design' },
  sam: { handle: 'Bandit', name: 'Sam Whitfield', department: 'Sales', away: 'With a customer' },
  ingrid: { handle: 'Ingrid', name: 'Ingrid Sørensen', department: 'Accounts', isQuiet: true },
  max: {
    handle: 'Max',
    name: 'Maximilian Alexander von Hohenberg-Castellanos',
    department: 'Purchasing and Supplier Relations',
    left: [1, '17:25'],
  },
  olena: { handle: 'Olena', name: 'Олена Коваленко', department: 'People', left: [1, '15:40'] },
  // A second person with the same name, whom the app has to tell apart from the first.
  mariaInAccounts: { handle: 'MG', name: 'María García', department: 'Accounts', left: [1, '16:50'] },
  dai: { handle: 'Snowman', name: 'Dai Evans', department: 'Deliveries', left: [6, '14:10'] },
} satisfies Record<string, Profile>

export type Colleague = keyof typeof COLLEAGUES
export type Speaker = Colleague | 'user'
