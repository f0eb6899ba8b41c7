// A D-Bus session of the test's own, for the desktop services that the app talks to on Linux.
import { spawn, spawnSync } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'

export async function sessionBus(office, moreEnv = {}) {
  const env = { ...moreEnv }
  const start = (command, args = []) => {
    const child = spawn(command, args, { env: { ...process.env, ...env }, stdio: ['pipe', 'pipe', 'ignore'] })
    office.cleanUps.push(() => child.kill('SIGKILL'))
    return child
  }
  const config = office.write(
    'bus.conf',
    `<busconfig><listen>unix:abstract=cb-test-${randomUUID()}</listen>
    <policy context="default"><allow send_destination="*" eavesdrop="true"/><allow receive_sender="*" eavesdrop="true"/><allow own="*"/></policy></busconfig>`,
  )
  const bus = start('dbus-daemon', [`--config-file=${config}`, '--nofork', '--print-address'])
  env.DBUS_SESSION_BUS_ADDRESS = String((await once(bus.stdout, 'data'))[0]).trim()
  const run = (command, args, input = undefined) =>
    spawnSync(command, args, { env: { ...process.env, ...env }, input, encoding: 'utf8' })
  const call = (...args) => run('dbus-send', ['--session', '--print-reply', ...args]).stdout
  return {
    env: { DBUS_SESSION_BUS_ADDRESS: env.DBUS_SESSION_BUS_ADDRESS },
    start,
    run,
    call,
    has: (name) =>
      call(
        '--dest=org.freedesktop.DBus',
        '/',
        'org.freedesktop.DBus.NameHasOwner',
        `string:${name}`,
      ).includes('true'),
  }
}
