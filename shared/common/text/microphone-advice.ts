const WHERE_TO_ALLOW = {
  windows:
    'In Windows Settings, open Privacy & security › Microphone, and let desktop apps access your microphone.',
  mac: 'In System Settings, open Privacy & Security › Microphone, turn on CB Radio, and start it again.',
  other: 'Allow it in your system’s sound or privacy settings.',
}

export const describeRefusedMicrophone = (system: keyof typeof WHERE_TO_ALLOW): string =>
  `CB Radio is not allowed to use the microphone. ${WHERE_TO_ALLOW[system]}`
