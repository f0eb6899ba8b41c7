// Paths as people write them in config files, variables and dialogs.
import { homedir } from 'node:os'
import path from 'node:path'

/**
 * Finds a variable in any letter case. USERPROFILE, HOME and USERNAME work on every system, so that one site file
 * serves an office with several systems.
 */
function lookUpVariable(name: string, env: NodeJS.ProcessEnv): string | undefined {
  const spelling =
    name in env ? name : Object.keys(env).find((key) => key.toLowerCase() === name.toLowerCase())
  if (spelling !== undefined) return env[spelling]
  return { USERPROFILE: homedir(), HOME: homedir(), USERNAME: env.USER }[name.toUpperCase()]
}

/** Fills in %VAR% and a leading ~. A variable that is not set stays as written, and is named in `unset`. */
export function expandPath(text: string, env: NodeJS.ProcessEnv): { expanded: string; unset: string[] } {
  const unset: string[] = []
  const expanded = text
    .replace(/^~(?=$|[\\/])/, () => homedir())
    .replace(/%([a-z_][\w()]*)%/gi, (written, name: string) => {
      const value = lookUpVariable(name, env)
      if (value === undefined) unset.push(written)
      return value ?? written
    })
  return { expanded, unset }
}

/** A drive or a \\server\share, which only Windows can open. */
const isWindowsPath = (text: string): boolean => /^([a-z]:([\\/]|$)|\\\\)/i.test(text)

/** A URL such as smb://server/share, which a file manager can open but a program cannot. */
const isUrl = (text: string): boolean => /^[a-z]{2,}:\/\//i.test(text)

/** Makes a path absolute, without a trailing separator. Either slash separates, on every system. */
export function resolvePath(base: string, text: string): string {
  if (isUrl(text)) return text
  // A bare "F:" would mean the current folder on that drive, so add a backslash to get its root.
  if (isWindowsPath(text)) return path.win32.resolve(/^.:$/.test(text) ? `${text}\\` : text)
  return path.resolve(base, text.replaceAll('\\', path.sep))
}

export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file)
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative)
}

/** cmd.exe's SET keeps quotes and trailing spaces, and Explorer's "Copy as path" adds quotes. */
export const unquote = (text: string): string => text.trim().replace(/^"(.*)"$/, '$1')

/** A path from the environment or a dialog, made absolute. */
export const typedPath = (text: string, base: string, env: NodeJS.ProcessEnv): string =>
  resolvePath(base, expandPath(unquote(text), env).expanded)

/** Tells whether this system cannot open the path, because it is a URL, or a Windows path and this is not Windows. */
export const isForeignPath = (path: string): boolean =>
  isUrl(path) || (process.platform !== 'win32' && isWindowsPath(path))
