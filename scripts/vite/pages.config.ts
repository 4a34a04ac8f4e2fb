// Builds what the server renders pages with, into dist/pages: the app for Node, and the script that goes in each page.
import react from '@vitejs/plugin-react'
import { defineConfig, type Plugin } from 'vite'
import { leanCore } from './lean-core.ts'
import { leanRjsf } from './lean-rjsf.ts'
import { plainSpreads } from './plain-spreads.ts'
import { prune } from './prune.ts'
import { RJSF } from './prunings/rjsf.ts'

const output = { outDir: 'dist/pages', emptyOutDir: false, copyPublicDir: false, reportCompressedSize: false }

const forServer = (plugin: Plugin): Plugin => ({ ...plugin, applyToEnvironment: ({ name }) => name === 'ssr' })

export default defineConfig({
  plugins: [react(), leanCore(), ...[leanRjsf(), prune(RJSF), plainSpreads()].map(forServer)],
  builder: {},
  environments: {
    client: {
      build: {
        ...output,
        target: ['chrome99', 'firefox104', 'safari15.4'],
        modulePreload: false,
        rolldownOptions: { input: 'src/app/rendered/early.ts', output: { format: 'iife', entryFileNames: 'early.js' } },
      },
    },
    ssr: {
      // With its own React, it renders just what the browser's will, whichever version a host has installed.
      resolve: { noExternal: true },
      define: { 'process.env.NODE_ENV': '"production"' },
      build: {
        ...output,
        target: 'node20',
        license: { fileName: 'LICENSES.md' },
        rolldownOptions: {
          input: 'src/server/pages/render-entry.ts',
          output: { minify: false, entryFileNames: 'render.js', chunkFileNames: 'chunks/[name]-[hash].js' },
        },
      },
    },
  },
})
