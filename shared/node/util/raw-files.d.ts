declare module '*?raw' {
  const text: string
  export default text
}

interface ImportMeta {
  /** Vite's, which the build replaces by the files' texts. */
  glob(pattern: string, options: { query: '?raw'; import: 'default'; eager: true }): Record<string, string>
}
