import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Refusal } from '../../../../shared/common/model/errors'
import { pageCommand } from '../../../../shared/node/pager/page'

const { raw } = String
const command = (template, name = 'bob', isWindows = false) =>
  pageCommand(template, name, { TOOLS: raw`D:\new`, ME: raw`a\Nb` }, isWindows).flat()

test.for([
  [raw`SEND "You're wanted on CB!" TO \N`, ['SEND', "You're wanted on CB!", 'TO', 'bob']],
  [raw`x a\r\n\b\t\f\x41\101\q ""`, ['x', 'a\r\n\b\t\fAA\\q', '']],
  [raw`x You're "Hi \N,\nCome" \N@example.com`, ['x', "You're", 'Hi bob,\nCome', 'bob@example.com']],
  [raw`x OFFICE\\N /to:\N %ME%`, ['x', raw`OFFICE\bob`, '/to:bob', raw`a\Nb`]],
  [raw`sh -c 'echo "$1"' x \N`, ['sh', '-c', 'echo "$1"', 'x', 'bob']],
  [raw`"msg \N hello"`, ['msg', 'bob', 'hello']],
  [raw`tools\notify \N`, [raw`tools\notify`, 'bob']],
  [raw`"C:\Program Files\new\page.exe" \N`, [raw`C:\Program Files\new\page.exe`, 'bob']],
  [raw`%TOOLS%\t.exe %TOOLS%\bin\n.txt`, [raw`D:\new\t.exe`, raw`D:\new\bin\n.txt`]],
  [raw`x "See C:\temp\new.txt now\nBye \N"`, ['x', raw`See C:\temp\new.txt now` + '\nBye bob']],
  [raw`x "Open C:\temp now!\n\N"`, ['x', raw`Open C:\temp now!` + '\nbob']],
  [raw`x "& 'C:\my tools\notify.ps1' \N"`, ['x', raw`& 'C:\my tools\notify.ps1' bob`]],
  [raw`x "C:\tools\notify.ps1 \N"`, ['x', raw`C:\tools\notify.ps1 bob`]],
  [raw`x "C:\tools\notify \N"`, ['x', raw`C:\tools\notify bob`]],
  [raw`x "Hello\N.Come"`, ['x', 'Hellobob.Come']],
])('reads %s', ([template, expected]) => {
  expect(command(template)).toEqual(expected)
})

test.for([
  raw`C:\tools\notify.ps1`,
  raw`c:\Notify\101\x41\bin\ `.trim(),
  raw`\\nas\bin\relay.exe`,
  raw`\\?\C:\temp\n`,
  raw`.\notify.ps1`,
  raw`..\tools\n`,
  raw`scripts\notify.ps1`,
  raw`/log:C:\temp\new.log`,
  raw`-File=C:\tools\notify.ps1`,
  raw`C:\Program Files (x86)\new tools\notify`,
  raw`C:\Tools v1.2 beta\notify.exe`,
])('the path %s stays as written', (path) => {
  expect(command(`x "${path}" \\N`)).toEqual(['x', path, 'bob'])
})

test.for([
  [raw`x "oops \N`, /no closing/],
  [raw`x a\000`, /zero byte/],
  [raw`"" \N`, /no program/],
])('refuses %s', ([template, cause]) => {
  expect(() => command(template)).toThrow(cause)
})

test('any name is one whole argument, or is refused', () => {
  fc.assert(
    fc.property(
      fc.oneof(fc.string(), fc.string({ unit: 'binary' }), fc.constantFrom(raw`\n\N`, '%TOOLS%', '$&')),
      (name) => {
        try {
          expect(command(raw`notify \N "hi"`, name)).toEqual(['notify', name, 'hi'])
        } catch (error) {
          if (!(error instanceof Refusal)) throw error
          expect(name).toMatch(/^$|^[-/@]|\*|\p{Cc}/u)
        }
      },
    ),
  )
})

test.for([
  raw`sh -c "write \N"`,
  raw`/usr/bin/env bash -lc \N`,
  raw`cmd /c msg \N`,
  raw`C:\Windows\powershell.exe -Command Send \N`,
  raw`page.BAT \N`,
  raw`ssh server write \N`,
  raw`osascript -e "display dialog \x22\N\x22"`,
])('%s gets only names that mean nothing to a shell', (template) => {
  expect(command(template, 'jürgen.m@x').join()).toContain('jürgen.m@x')
  for (const name of ['a;b', 'a b', '$(x)', '`x`', "a'b", 'a"b', 'a&b'])
    expect(() => command(template, name)).toThrow(/shell/)
})

test('on Windows no program gets what a batch file would expand', () => {
  expect(command(raw`notify \N`, "Ann O'Brien", true)).toEqual(['notify', "Ann O'Brien"])
  for (const name of ['a&calc', '%PATH%', 'a"b'])
    expect(() => command(raw`notify \N`, name, true)).toThrow(Refusal)
})
