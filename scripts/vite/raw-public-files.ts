import type { Plugin } from 'vite'

/** The studio imports the example forms as text, which Vite's dev server warns about under `/public`. */
export function rawPublicFiles(): Plugin {
  return {
    name: 'daxwaz:raw-public-files',
    configureServer({ middlewares, config }) {
      middlewares.use((request, _response, next) => {
        request.url = request.url?.replace(/^\/public\/(?=.*\braw\b)/, `/@fs${config.publicDir}/`)
        next()
      })
    },
  }
}
