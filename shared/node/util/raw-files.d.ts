declare module '*?raw' {
  const text: string
  export default text
}

interface ImportMeta {
  /** Vite provides this. The build replaces each call with the texts of the files that match. */
  glob(pattern: string, options: { query: '?raw'; import: 'default'; eager: true }): Record<string, string>
}
