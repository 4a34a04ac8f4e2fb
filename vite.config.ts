import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'
import { mockApi } from './mocks/vite-plugin.ts'
import { leanRjsf } from './scripts/vite/lean-rjsf.ts'
import { pageRoutes } from './scripts/vite/page-routes.ts'
import { precompress } from './scripts/vite/precompress.ts'
import { preloadApp } from './scripts/vite/preload-app.ts'

export default defineConfig({
  plugins: [react(), mockApi(), pageRoutes(), leanRjsf(), preloadApp(), precompress()],
  optimizeDeps: { entries: ['index.html', 'studio/index.html'] },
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
  // The studio is bundled by itself, so that nothing it uses can end up in a citizen's download.
  builder: {},
  environments: {
    client: {},
    studio: {
      consumer: 'client',
      build: { emptyOutDir: false, copyPublicDir: false, rolldownOptions: { input: 'studio/index.html' } },
    },
  },
})
