/**
 * Only web and mail URLs open. Another scheme could start a program, or make Windows log on to a stranger's
 * server.
 */
export const isOpenableUrl = (url: string): boolean => /^(https?:\/\/|mailto:)/i.test(url)
