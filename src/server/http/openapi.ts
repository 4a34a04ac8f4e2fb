import swagger from '@fastify/swagger'
import { PACKAGE } from '../package-info.ts'
import { API_PREFIX, type App } from './app-type.ts'
import { Problem } from './shapes.ts'

const PROBLEM_REPLY = {
  description: 'An RFC 9457 problem',
  content: { 'application/problem+json': { schema: Problem } },
}

/** Describes every route registered after it. */
export async function describeRoutes(app: App, sessionCookie: string) {
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Daxwaz', version: PACKAGE.version },
      security: [{ session: [] }, { bearer: [] }],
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
