import { resolve } from 'node:path'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'electron-vite'
import type { Plugin } from 'vite'

const commonJs = { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: '[name]-[hash].cjs' } as const

/** Hot reloading needs inline code and a socket, which the renderer's content security policy forbids. */
const allowHotReload: Plugin = {
  name: 'allow-hot-reload',
  apply: 'serve',
  transformIndexHtml: (html) =>
    html.replace(/default-src[^"]*/, "default-src 'self' 'unsafe-inline' ws://localhost:*"),
}

// Everything is bundled, so the program needs no node_modules. The targets are the oldest runtimes we support.
export default defineConfig({
  main: {
    build: {
      target: 'node20',
      outDir: 'out/node',
      externalizeDeps: false,
      rolldownOptions: {
        input: {
          desktop: 'electron/main.ts',
          cb: 'cli/main.ts',
          'share-helper': 'shared/node/share/helper-main.ts',
        },
        output: commonJs,
        // BiwaScheme calls eval(), but only in a procedure that the bot removes.
        checks: { eval: false },
      },
    },
  },
  preload: {
    build: {
      target: 'node20',
      outDir: 'out/preload',
      externalizeDeps: false,
      rolldownOptions: { input: { preload: 'electron/preload.ts' }, output: commonJs },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [react(), allowHotReload],
    build: {
      target: 'chrome130',
      outDir: 'out/renderer',
      minify: true,
      assetsInlineLimit: 0,
      rolldownOptions: { input: resolve('renderer/index.html') },
    },
  },
})
