import type { Connect, Plugin } from 'vite'

/** `/studio` is a page of its own, which Vite finds only by its full name. */
const route: Connect.NextHandleFunction = (request, _response, next) => {
  request.url = request.url?.replace(/^\/studio\/?(?=\?|$)/, '/studio/index.html')
  next()
}

export function pageRoutes(): Plugin {
  return {
    name: 'daxwaz:page-routes',
    configureServer({ middlewares, config }) {
      middlewares.use(route)
      // The studio bundles the example forms as text, which Vite warns about under `/public`.
      middlewares.use((request, _response, next) => {
        request.url = request.url?.replace(/^\/public\/(?=.*\braw\b)/, `/@fs${config.publicDir}/`)
        next()
      })
    },
    configurePreviewServer: ({ middlewares }) => void middlewares.use(route),
  }
}
