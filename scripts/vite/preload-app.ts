import type { Plugin } from 'vite'

/** The app is imported by the boot script. Naming it in the page saves the round trip of finding that out. */
export function preloadApp(): Plugin {
  return {
    name: 'daxwaz:preload-app',
    transformIndexHtml(_html, { path, bundle, chunk }) {
      const chunks = Object.values(bundle ?? {}).filter((output) => output.type === 'chunk')
      const app = chunks.find(({ moduleIds }) => moduleIds.some((id) => id.endsWith('src/app/main.tsx')))
      if (path !== '/index.html' || !app) return []
      return [app.fileName, ...app.imports]
        .filter((file) => file !== chunk?.fileName && !chunk?.imports.includes(file))
        .map((file) => ({
          tag: 'link',
          attrs: { rel: 'modulepreload', crossorigin: true, href: `/${file}` },
          injectTo: 'head',
        }))
    },
  }
}
