import type { Connect, Plugin } from 'vite'

/** `/studio` is a page of its own, which Vite finds only by its full name. */
const route: Connect.NextHandleFunction = (request, _response, next) => {
  request.url = request.url?.replace(/^\/studio\/?(?=\?|$)/, '/studio/index.html')
  next()
}

export function pageRoutes(): Plugin {
  return {
    name: 'daxwaz:page-routes',
    configureServer: ({ middlewares }) => void middlewares.use(route),
    configurePreviewServer: ({ middlewares }) => void middlewares.use(route),
  }
}
