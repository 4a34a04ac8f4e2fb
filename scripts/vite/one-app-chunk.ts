import { posix } from 'node:path'
import type { Plugin } from 'vite'

/** Small modules that several lazy parts share. In a chunk of their own, a failed download could not be tried again. */
const SHARED_BY_PARTS = ['src/renderer/review/answer-text.tsx']

/**
 * The boot script asks for a form's lazy meanings before the app has arrived, so the bundler would put each piece of
 * the core that they share with the app in a small chunk of its own, which compresses badly. They are of no use without
 * the app anyway. Once they import it, those pieces stay in the app's chunk.
 */
export function oneAppChunk(): Plugin {
  return {
    name: 'daxwaz:one-app-chunk',
    apply: 'build',
    applyToEnvironment: ({ name }) => name === 'client',
    transform: {
      filter: { id: /\/src\/(core\/.*\/lazy-meaning\.ts|app\/main\.tsx)$/ },
      handler(code, id) {
        const quoted = (path: string) => JSON.stringify(posix.join(this.environment.config.root, path))
        const added = id.endsWith('/main.tsx')
          ? SHARED_BY_PARTS.map((path) => `export * from ${quoted(path)}`)
          : [`import ${quoted('src/app/main.tsx')}`]
        return { code: [code, ...added].join('\n'), map: null }
      },
    },
  }
}
