import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'
import { mockApi } from './mocks/vite-plugin.ts'
import { bootTexts } from './scripts/vite/boot-texts.ts'
import { lazyStyles } from './scripts/vite/lazy-styles.ts'
import { leanCore } from './scripts/vite/lean-core.ts'
import { leanRjsf } from './scripts/vite/lean-rjsf.ts'
import { leanTranslate } from './scripts/vite/lean-translate.ts'
import { noLookbehind } from './scripts/vite/no-lookbehind.ts'
import { oneAppChunk } from './scripts/vite/one-app-chunk.ts'
import { pageAssets } from './scripts/vite/page-assets.ts'
import { plainPrivateMembers } from './scripts/vite/plain-private-members.ts'
import { precompress } from './scripts/vite/precompress.ts'
import { preloadApp } from './scripts/vite/preload-app.ts'
import { prune } from './scripts/vite/prune.ts'
import { QUERY } from './scripts/vite/prunings/query.ts'
import { REACT_DOM } from './scripts/vite/prunings/react-dom.ts'
import { RJSF } from './scripts/vite/prunings/rjsf.ts'
import { rawPublicFiles } from './scripts/vite/raw-public-files.ts'
import { separatePages } from './scripts/vite/separate-pages.ts'
import { textChunks } from './scripts/vite/text-chunks.ts'
import { serviceWorker } from './scripts/vite/service-worker.ts'

export default defineConfig({
  plugins: [
    react(),
    mockApi(),
    separatePages(),
    rawPublicFiles(),
    lazyStyles(),
    leanCore(),
    oneAppChunk(),
    leanRjsf(),
    leanTranslate(),
    prune([...QUERY, REACT_DOM, ...RJSF]),
    plainPrivateMembers(),
    noLookbehind(),
    textChunks(),
    bootTexts(),
    preloadApp(),
    pageAssets(),
    serviceWorker(),
    precompress(),
  ],
  optimizeDeps: { entries: ['index.html', 'src/*/index.html'] },
  server: { host: '127.0.0.1', port: Number(process.env.PORT) || undefined },
  build: {
    outDir: 'dist/app',
    // Cheap phones keep old browsers.
    target: ['chrome99', 'firefox104', 'safari15.4'],
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1500,
    // Compressing takes most of the build, as it should.
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
})
