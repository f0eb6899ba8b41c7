/**
 * Resolves when the fonts of the first screen are ready. Without them the screen would be laid out twice, and first in
 * fonts of the system, which take long to find. A font that fails leaves its text to those.
 */
export const fontsLoaded = Promise.allSettled(
  ['Inter Latin', 'JetBrains Mono Latin'].map((family) => document.fonts.load(`1em "${family}"`)),
)
