import cookie from '@fastify/cookie'
import type { TypeBoxTypeProvider } from '@fastify/type-provider-typebox'
import Fastify, { LogController, type FastifyBaseLogger } from 'fastify'
import { setUpAuthentication } from './auth/authentication.ts'
import { createCookies } from './auth/cookies.ts'
import { requireCaller } from './auth/require-caller.ts'
import { signInRoutes } from './auth/routes.ts'
import { checkRoutes } from './checks/routes.ts'
import { correctionRoutes } from './corrections/routes.ts'
import { draftRoutes } from './drafts/routes.ts'
import { HOUR, MINUTE } from './durations.ts'
import { eventRoutes } from './events/routes.ts'
import { formImageRoute, startPageImageRoute } from './forms/image-routes.ts'
import { formRoutes } from './forms/routes.ts'
import { startPageRoutes } from './forms/start-page-routes.ts'
import { versionRoutes } from './forms/version-routes.ts'
import { API_PREFIX, type App } from './http/app-type.ts'
import { healthRoutes } from './http/health.ts'
import { acceptJsonOnly } from './http/json-body.ts'
import { describeRoutes } from './http/openapi.ts'
import { pageRoutes } from './http/pages.ts'
import { sendProblem } from './http/problems.ts'
import { limitEachUser } from './http/rate-limit.ts'
import { logRequests } from './http/request-log.ts'
import { secureReplies } from './http/security-headers.ts'
import { restoreApiPrefix } from './http/stripped-prefix.ts'
import { exportRoute } from './office/export-route.ts'
import { officePageRoutes } from './office/routes.ts'
import { renderedPages } from './pages/rendered-pages.ts'
import type { Services } from './services.ts'
import { statusRoute } from './status/routes.ts'
import { officeRoutes } from './submissions/office-routes.ts'
import { receiptRoutes } from './submissions/receipt-routes.ts'
import { submitRoute } from './submissions/submit-route.ts'
import { uploadRoutes } from './uploads/routes.ts'
import { transferRoute } from './uploads/transfer-route.ts'
import { choiceRoutes } from './choices/routes.ts'

const SIGNED_IN_ROUTES = [
  formRoutes,
  versionRoutes,
  formImageRoute,
  checkRoutes,
  choiceRoutes,
  uploadRoutes,
  draftRoutes,
  submitRoute,
  receiptRoutes,
  statusRoute,
  correctionRoutes,
  officeRoutes,
  eventRoutes,
  officePageRoutes,
  exportRoute,
]

/** Every route, with no port. */
export async function buildApp(services: Services): Promise<App> {
  const { settings, store, log } = services
  const loggerInstance: FastifyBaseLogger = log
  const app: App = Fastify({
    loggerInstance,
    logController: new LogController({ disableRequestLogging: true }),
    frameworkErrors: sendProblem,
    rewriteUrl: (request) => restoreApiPrefix(request, !settings.auth.signIn),
    // A file may take long on a slow link, but a connection that falls silent is dropped.
    requestTimeout: HOUR,
    connectionTimeout: 2 * MINUTE,
    forceCloseConnections: false,
    routerOptions: { maxParamLength: 1024 },
    // Fastify's defaults would alter answers.
    ajv: { customOptions: { coerceTypes: false, removeAdditional: false, useDefaults: false } },
  }).withTypeProvider<TypeBoxTypeProvider>()

  app.setErrorHandler(sendProblem)
  acceptJsonOnly(app)
  logRequests(app)
  secureReplies(app, settings)
  await app.register(cookie)
  await describeRoutes(app, createCookies(settings.baseUrl).session.name)

  const authentication = await setUpAuthentication(app, settings, store, log)
  if (authentication.signIn) signInRoutes(app, authentication.signIn, settings.baseUrl)
  healthRoutes(app, services)
  startPageRoutes(app, services)
  startPageImageRoute(app, services)
  await pageRoutes(app, settings, renderedPages(app, services, authentication.signIn))

  await app.register(async (presigned: App) => transferRoute(presigned, services), { prefix: API_PREFIX })
  await app.register(
    async (api: App) => {
      requireCaller(api, authentication)
      await limitEachUser(api, settings.requestsPerMinute, store.requestCounts)
      for (const routes of SIGNED_IN_ROUTES) routes(api, services)
    },
    { prefix: API_PREFIX },
  )
  return app
}
