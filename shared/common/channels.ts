export const LAST_CHANNEL = 19
export const DEFAULT_CHANNEL = 1

export const CHANNELS: readonly number[] = Array.from({ length: LAST_CHANNEL }, (_, index) => index + 1)

export const isChannel = (value: number): boolean => CHANNELS.includes(value)

export const twoDigits = (channel: number): string => String(channel).padStart(2, '0')

/** "07 Payroll", or just "07". */
export const channelTitle = (channel: number, name = ''): string => `${twoDigits(channel)} ${name}`.trim()
