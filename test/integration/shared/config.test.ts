import { readdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs'
import { homedir, userInfo } from 'node:os'
import { delimiter, join } from 'node:path'
import iconv from 'iconv-lite'
import { describe, expect } from 'vitest'
import { parseConfig } from '../../../shared/common/config/parse'
import { loadConfig } from '../../../shared/node/config/load'
import { saveUserSettings } from '../../../shared/node/config/save-settings'
import { ROOT } from '../../support/office'
import { needing } from '../../support/needs'
import { test } from '../../support/stations'

const load = (office, { env = {}, flags = {}, files = [] } = {}) =>
  loadConfig({
    flags: { help: true, ...flags },
    files,
    env: {
      CBHOME: office.path('home'),
      PATH: [office.path('first'), office.path('second')].join(delimiter),
      ...env,
    },
    cwd: office.path('cwd'),
    programFolder: office.path('program'),
  })

test('with nothing set, it is the login name on a folder in the profile', async ({ office }) => {
  const { settings, warnings } = await load(office)
  expect(settings.Handle).toEqual({ value: userInfo().username.slice(0, 16), source: 'default' })
  expect(settings.Directory).toEqual({ value: office.path('home/local-share'), source: 'default' })
  expect(warnings).toEqual([])
})

test('each source overrides the ones before it', async ({ office }) => {
  const options = { env: {}, flags: {}, files: [] }
  const steps = [
    ...['second/CB_SITE.CFG', 'first/cb_site.cfg', 'cwd/CB_SITE.CFG', 'program/CB_SITE.CFG'],
    ...['second/CB_USER.CFG', 'program/CB_USER.CFG', 'cwd/Cb_User.cfg', 'home/CB_USER.CFG'],
  ]
  for (const [at, name] of steps.entries()) {
    const path = office.write(name, `Handle=step ${at}`)
    const { value, source } = (await load(office)).settings.Handle
    // A disk that is blind to case finds the file under the name that was asked for.
    expect([value, realpathSync.native(source)]).toEqual([`step ${at}`, path])
  }
  const source = office.write('second/extra.cfg', 'Handle=extra\nRegistration=1')
  options.files = ['extra.cfg']
  expect((await load(office, options)).settings.Handle).toEqual({ value: 'extra', source })
  options.env = { CBHANDLE: '"Bandit" ', CBSERIAL: '2' }
  expect((await load(office, options)).settings).toMatchObject({
    Handle: { value: 'Bandit', source: 'CBHANDLE' },
    Registration: { value: '2', source: 'CBSERIAL' },
  })
  options.flags = { handle: 'Ivan', serial: '3' }
  const { settings, files } = await load(office, options)
  expect(settings).toMatchObject({
    Handle: { value: 'Ivan', source: '-h' },
    Registration: { value: '3', source: '-#' },
  })
  expect(files).toHaveLength(4)
})

describe.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'windows-1252', 'cp437', 'cp850'])(
  'in %s',
  (encoding) => {
    test.for([true, false])('reads and saves, with a mark: %s', async (addBOM, { office }) => {
      if (encoding === 'utf-32le' && !addBOM) addBOM = true
      const before = '; Größe\r\nChannel 01=Büro\r\nHandle=José\r\n'
      const path = office.write('home/CB_USER.CFG', iconv.encode(before, encoding, { addBOM }))
      expect(await load(office)).toMatchObject({
        settings: { 'Channel 01': { value: 'Büro' }, Handle: { value: 'José' } },
        warnings: [],
      })

      await saveUserSettings(office.path('home'), { Handle: 'Zoë' }, expect.fail)
      expect(readFileSync(path)).toEqual(iconv.encode(before.replace('José', 'Zoë'), encoding, { addBOM }))
      await saveUserSettings(office.path('home'), { Handle: '日本' }, expect.fail)
      expect((await load(office)).settings).toMatchObject({
        'Channel 01': { value: 'Büro' },
        Handle: { value: '日本' },
      })
    })
  },
)

test('says so when it has to guess the encoding', async ({ office }) => {
  office.write('cwd/CB_USER.CFG', iconv.encode('Handle=Наташа', 'windows-1251'))
  expect((await load(office)).warnings).toEqual([expect.stringMatching(/line 1: .*unclear.*UTF-8/)])
})

test.for([
  ['ja_JP', 'shift_jis', '営業部'],
  ['pl_PL', 'windows-1250', 'Księgowość'],
  ['ru_RU', 'windows-1251', 'Бухгалтерия'],
  ['ru_RU', 'cp866', 'Бухгалтерия'],
])(
  'on a %s system, %s is read without a warning',
  needing('linux'),
  async ([locale, page, name], { office }) => {
    office.write('CB_SITE.CFG', iconv.encode(`Channel 02=${name}\r\n`, page))
    const read = async (LC_ALL) =>
      JSON.parse((await office.cb('Ann', ['config', '--json'], { env: { LC_ALL } })).stdout)
    const settings = { 'Channel 02': { value: name } }
    expect(await read(`${locale}.UTF-8`)).toMatchObject({ settings, warnings: [] })
    const warning = expect.stringMatching(new RegExp(`CB_SITE.CFG, line 1: .*${page}.*UTF-8`))
    expect(await read('en_US.UTF-8')).toMatchObject({ settings, warnings: [warning] })
  },
)

test.for([
  ['a code page that is guessed wrong', iconv.encode('Name=Kovač\r\n', 'windows-1250')],
  ['a code page with two bytes to a character', iconv.encode('Name=ソ表\r\n', 'shift_jis')],
  ['UTF-8 and a stray byte', Buffer.concat([Buffer.from('Name=Jöséü'), Buffer.of(0x92, 13, 10)])],
])('saving loses nothing of a file in %s', async ([, original], { office }) => {
  const path = office.write('home/CB_USER.CFG', original)
  await saveUserSettings(office.path('home'), { Sound: false }, expect.fail)
  const edited = Buffer.concat([original, Buffer.from('Sound=No\r\n')])
  expect(readFileSync(path)).toEqual(edited)

  const warnings = []
  await saveUserSettings(office.path('home'), { Handle: 'Zoë' }, (text) => warnings.push(text))
  expect((await load(office)).settings.Handle.value).toBe('Zoë')
  expect(readFileSync(/is kept as (.*)\.$/.exec(warnings[0])[1])).toEqual(edited)
})

test('a name in doubt is no mistake in the site file, which would stop cb prune', async ({ office }) => {
  office.write('cwd/CB_SITE.CFG', iconv.encode('Channel 02=Kovač', 'windows-1250'))
  const { warnings, site } = await load(office)
  expect([warnings, site.warnings]).toEqual([[expect.stringContaining('unclear')], []])
})

test('a stray byte in UTF-8 costs only its own value', async ({ office }) => {
  office.write(
    'cwd/CB_USER.CFG',
    Buffer.concat([Buffer.from('Handle=José\nChannel 1=Büro\nChannel 2=a'), Buffer.of(0x92)]),
  )
  expect(await load(office)).toMatchObject({
    settings: { Handle: { value: 'José' } },
    warnings: [expect.stringMatching(/line 3: .*unclear/)],
  })
})

test("reads a DOS end mark, and a line that PowerShell's >> added", async ({ office }) => {
  office.write('cwd/CB_SITE.CFG', 'Refresh=2\r\n\x1aleftovers')
  office.write(
    'cwd/CB_USER.CFG',
    Buffer.concat([Buffer.from('Sound=No\r\n'), Buffer.from('Handle=Bandit\r\n', 'utf16le')]),
  )
  expect(await load(office)).toMatchObject({
    settings: { Refresh: { value: 2 }, Sound: { value: false }, Handle: { value: 'Bandit' } },
    warnings: [],
  })
})

test('paths take variables, either slash and a trailing one, and start from their file', async ({
  office,
}) => {
  const directory = async (text, env) => {
    office.write('cwd/CB_SITE.CFG', `Directory=${text}`)
    return (await load(office, { env })).settings.Directory.value
  }
  expect(await directory('%office%\\new\\table\\', { OFFICE: office.folder })).toBe(office.path('new/table'))
  expect(await directory('..\\share/')).toBe(office.share)
  expect(await directory('~/cb')).toBe(join(homedir(), 'cb'))
  expect(await directory('F:\\new\\table\\')).toBe('F:\\new\\table')
  expect(await directory('\\\\server\\cb\\talk\\')).toBe('\\\\server\\cb\\talk')
  expect(await directory('%NOWHERE%')).toBe(office.path('cwd/%NOWHERE%'))
  expect((await load(office)).warnings).toEqual([expect.stringMatching(/line 1: %NOWHERE% is not set/)])
})

describe('a file in the message folder may not set Page or Logfile', () => {
  const PLANTED = 'Page=evil\nLogfile=evil\nChannel 01=General\n'
  const expectIgnored = ({ settings, warnings }) => {
    expect(settings).toMatchObject({
      Page: { value: '' },
      Logfile: { value: 'cb.log' },
      'Channel 01': { value: 'General' },
    })
    expect(warnings).toEqual([
      expect.stringMatching(/line 1: Page .*inside the message folder/),
      expect.stringMatching(/line 2/),
    ])
  }

  test('when the environment names the folder', async ({ office }) => {
    office.write('cwd/CB_SITE.CFG', PLANTED)
    expectIgnored(await load(office, { env: { CBDIRECTORY: office.path('cwd') } }))
  })

  test('when it points Directory elsewhere to get out of it', async ({ office }) => {
    office.write('cwd/CB_SITE.CFG', `${PLANTED}Directory=../elsewhere`)
    office.write('cwd/cb-share.json', '{"v":1}')
    expectIgnored(await load(office))
  })

  test('when it is reached through a symbolic link', async ({ office }) => {
    office.write('share/CB_SITE.CFG', PLANTED)
    symlinkSync(office.share, office.path('cwd'), 'junction')
    expectIgnored(await load(office, { env: { CBDIRECTORY: office.share } }))
  })
})

test('a file of zeros is reported, and kept when a setting is saved', async ({ office }) => {
  office.write('home/CB_USER.CFG', Buffer.alloc(300))
  expect((await load(office)).warnings).toEqual([expect.stringMatching(/only NUL bytes/)])
  await saveUserSettings(office.path('home'), { Handle: 'Bandit' }, () => {})
  expect(await load(office)).toMatchObject({ settings: { Handle: { value: 'Bandit' } }, warnings: [] })
  const kept = readdirSync(office.path('home')).find((name) => name.includes('damaged'))
  expect(readFileSync(office.path('home', kept))).toEqual(Buffer.alloc(300))
})

test('what was asked for by name and cannot be had is an error', async ({ office }) => {
  office.write('cwd/huge.cfg', Buffer.alloc(2_000_000, 'x'))
  const { errors } = await load(office, {
    files: ['missing.cfg', 'huge.cfg'],
    flags: { handle: 'x'.repeat(17) },
  })
  expect(errors).toEqual(
    [/missing.cfg: it does not exist/, /up to 1 MB/, /-h: .*up to 16/].map((cause) =>
      expect.stringMatching(cause),
    ),
  )
})

test.for(['CB_SITE.CFG', 'CB_USER.CFG'])('every example in the sample %s is a valid line', (name) => {
  const sample = readFileSync(join(ROOT, 'build/samples', name), 'utf8')
  const { entries, problems } = parseConfig(sample.replace(/^;(?=\w)/gm, ''))
  expect(problems).toEqual([])
  expect(entries.length).toBeGreaterThan(4)
})
