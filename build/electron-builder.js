/** @type {import('electron-builder').Configuration} */
export default {
  // This must equal APP_ID in the app's source, or Windows shows no notifications.
  appId: 'org.cbradio.desktop',
  artifactName: 'CB-Radio-${version}-${arch}.${ext}',
  directories: { output: 'dist', buildResources: 'build/icons' },
  // Everything is bundled, so a package has no node_modules.
  files: ['out/{node,preload,renderer}/**', '!**/.built', 'LICENSE'],
  extraResources: [{ from: 'build/samples', to: 'samples' }],
  electronLanguages: ['en-US', 'en'],
  // A deb package must name a home page.
  extraMetadata: { homepage: process.env.CB_HOMEPAGE ?? 'about:blank' },
  npmRebuild: false,
  publish: null,
  electronFuses: {
    // The cb command and the helper process are the app's executable, run as Node.
    runAsNode: true,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    onlyLoadAppFromAsar: true,
    enableEmbeddedAsarIntegrityValidation: true,
    // On a Mac with Apple's chips, a program whose fuses have changed does not start until it is signed again.
    resetAdHocDarwinSignature: true,
  },

  win: {
    target: ['nsis', 'msi', 'portable'],
    extraFiles: [{ from: 'build/package/cb.cmd', to: 'bin/cb.cmd' }],
  },
  nsis: { oneClick: false, artifactName: 'CB-Radio-${version}-Setup.${ext}' },
  msi: { perMachine: true, oneClick: true, runAfterFinish: false },
  // The portable app unpacks itself to the local disk at every start, since Electron can crash when it runs from a share.
  portable: { unpackDirName: true, artifactName: 'CB-Radio-${version}-Portable.${ext}' },

  mac: {
    // One file for both Intel's and Apple's processors.
    target: [{ target: 'dmg', arch: 'universal' }],
    // macOS shows these reasons when it asks the user to allow access to each place, or to the microphone.
    extendInfo: {
      NSNetworkVolumesUsageDescription: 'CB Radio keeps its messages in a shared folder on your network.',
      NSDownloadsFolderUsageDescription: 'CB Radio saves attachments there.',
      NSDocumentsFolderUsageDescription: 'CB Radio keeps your logfile there.',
      NSMicrophoneUsageDescription: 'CB Radio records your voice only while you use push-to-talk.',
    },
    // A signed app gets no sound without the entitlement, and Chromium records in one of its helper apps.
    entitlements: 'build/package/entitlements.mac.plist',
    entitlementsInherit: 'build/package/entitlements.mac.plist',
    category: 'public.app-category.social-networking',
    extraResources: [{ from: 'build/package/cb', to: 'bin/cb' }],
  },

  linux: {
    target: ['tar.gz', 'deb', 'AppImage'],
    executableName: 'cb-radio',
    syncDesktopName: true,
    category: 'Network;InstantMessaging',
    maintainer: 'The CB Radio authors',
    extraFiles: [{ from: 'build/package/cb', to: 'bin/cb' }],
  },
  deb: { fpm: ['build/package/cb-in-deb=/usr/bin/cb'], recommends: ['dbus-bin', 'fonts-noto-color-emoji'] },
}
