import swagger from '@fastify/swagger'
import { WEBHOOKS } from '../../contract/api/webhooks.ts'
import { PROBLEM_REPLY } from '../../contract/api/problems.ts'
import { PACKAGE } from '../package-info.ts'
import { API_PREFIX, type App } from './app-type.ts'

/** Describes every route registered after it. */
export async function describeRoutes(app: App, sessionCookie: string) {
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Daxwaz', version: PACKAGE.version },
      security: [{ session: [] }, { bearer: [] }],
      webhooks: WEBHOOKS,
      components: {
        securitySchemes: {
          session: { type: 'apiKey', in: 'cookie', name: sessionCookie, description: 'Changes also need `X-CSRF: 1`' },
          bearer: { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' },
        },
      },
    },
    transform: ({ schema, url }) => ({
      url,
      schema: { ...schema, response: { ...(schema?.response ?? {}), default: PROBLEM_REPLY } },
    }),
  })
  app.get(`${API_PREFIX}/openapi.json`, { schema: { hide: true } }, async () => app.swagger())
}
