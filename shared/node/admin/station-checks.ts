// The doctor's checks of what other stations have left on the share: their cards, their markers and their days.
import { MARKER_NAME, parseMarker } from '../../common/format/marker'
import { cardPath, CARDS_FOLDER, dayOf, dayPath, ON_AIR_FOLDER } from '../../common/format/share-paths'
import { someOf, type Finding } from '../../common/model/findings'
import { DAY_MS } from '../../common/text/dates'
import { countOf, formatNumber, oneLine } from '../../common/text/text'
import type { Share } from '../share/share'
import { listCardStations, readCard, type Card } from '../storage/cards'
import type { Conversation } from './conversation-checks'

const RECENT_MS = 30 * DAY_MS
const MAX_CARDS = 2000

/** A card that is being written just now is not valid, and neither is one that a crash has cut short. */
const USUAL_INVALID_CARDS = 10

interface CardSurvey {
  cards: Card[]
  /** How many files are named like cards. Only the first `MAX_CARDS` are read. */
  total: number
  invalid: number
  unreadable: string[]
}

async function surveyCards(share: Share): Promise<CardSurvey> {
  const stations = await listCardStations(share)
  const survey: CardSurvey = { cards: [], total: stations.length, invalid: 0, unreadable: [] }
  const look = async (station: string) => {
    const reading = await readCard(share, station)
    if (reading.card) survey.cards.push(reading.card)
    else if (reading.problem === 'invalid') survey.invalid++
    else if (reading.problem !== 'missing') survey.unreadable.push(cardPath(station).join('/'))
  }
  await Promise.all(stations.slice(0, MAX_CARDS).map(look))
  return survey
}

function checkCards({ total, invalid, unreadable }: CardSurvey): Finding[] {
  const check = 'Cards'
  const findings: Finding[] = []
  if (unreadable.length > 0)
    findings.push({
      check,
      status: 'failure',
      text: `You cannot read these files, which say who your colleagues are:\n${someOf(unreadable.sort())}`,
      fix: 'Let every user read them. After a restore, see "Backup" in the admin guide.',
    })
  if (invalid > USUAL_INVALID_CARDS || total > MAX_CARDS)
    findings.push({
      check,
      status: 'warning',
      text: `The folder "${CARDS_FOLDER}" has ${countOf(total, 'file')}. Of the ${formatNumber(Math.min(total, MAX_CARDS))} that were read, ${formatNumber(invalid)} are not valid cards. So many can keep people from sending private messages.`,
      fix: 'See who owns the files that are empty or not valid, and delete them.',
    })
  return findings
}

function checkVersions({ cards }: CardSurvey, ours: string, now: number): Finding {
  const users = new Map<string, Set<string>>()
  for (const card of cards) {
    if (now - card.time > RECENT_MS) continue
    const version = oneLine(card.app ?? 'unknown', 20)
    users.set(version, (users.get(version) ?? new Set<string>()).add(card.handle))
  }
  const compare = (a: string, b: string) => a.localeCompare(b, 'en', { numeric: true })
  const rows = [...users]
    .sort(([a], [b]) => compare(b, a))
    .map(([version, handles]) => `${version}: ${oneLine([...handles].join(', '), 100)}`)
  const [check, text] = ['Versions', [`This PC has version ${ours}.`, ...rows].join('\n')]
  if (![...users.keys()].some((version) => /^\d/.test(version) && compare(version, ours) > 0))
    return { check, status: 'ok', text }
  return {
    check,
    status: 'warning',
    text,
    fix: 'Others have a newer version. You can still talk, but upgrade when you can.',
  }
}

export async function checkStations(share: Share, version: string, now: number): Promise<Finding[]> {
  const survey = await surveyCards(share)
  return [...checkCards(survey), checkVersions(survey, version, now)]
}

/** Looks for markers and day folders whose day has not come. There is no finding if there are none. */
export async function checkDates(
  share: Share,
  conversations: readonly Conversation[],
  now: number,
): Promise<Finding[]> {
  const latest = now + DAY_MS
  const markers = (await share.list([ON_AIR_FOLDER], MARKER_NAME)).files
    .filter((name) => (parseMarker(name)?.time ?? 0) > latest)
    .map((name) => `${ON_AIR_FOLDER}/${name}`)
  const folders = conversations.flatMap(({ channel, days }) =>
    days.filter((day) => day > dayOf(latest)).map((day) => dayPath(channel, day).join('/')),
  )
  if (markers.length + folders.length === 0) return []
  return [
    {
      check: 'Dates',
      status: 'warning',
      text: `These are dated in the future. Either a clock was wrong, or someone has put them there:\n${someOf([...markers, ...folders])}`,
      fix: `See who owns them. Those in "${ON_AIR_FOLDER}" can be deleted, and can silence someone who has an older CB Radio. A day's folder may hold real lines.`,
    },
  ]
}
