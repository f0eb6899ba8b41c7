/**
 * Keeps Chromium from opening a dropped file or URL. The transmit line still takes text, and a CB window takes files.
 */
export function preventOpeningDrops(): void {
  for (const type of ['dragover', 'drop'] as const) {
    window.addEventListener(type, (event) => {
      const { target, dataTransfer } = event
      const hasFiles = dataTransfer?.types.includes('Files')
      if (target instanceof HTMLTextAreaElement && !hasFiles) return
      event.preventDefault()
      // Chromium would report a move, and the program that the file came from could then delete the file.
      if (dataTransfer) dataTransfer.dropEffect = hasFiles ? 'copy' : 'none'
    })
  }
}
