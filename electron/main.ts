// The entry point of the desktop app's main process. It loads the rest through the code cache.
import { useCodeCache } from '../shared/node/profile/code-cache'
import { profileFolder } from '../shared/node/profile/profile-folder'

useCodeCache(profileFolder(process.env), 'desktop')
void import('./start-app')
