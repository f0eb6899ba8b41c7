import './drafts'

declare module './drafts' {
  interface Draft {
    /** The line is to ask its readers to confirm it. */
    asksToConfirm?: boolean
  }
}
