import type { Server } from 'node:http'
import { buildApp } from './app.ts'
import { SECOND } from './durations.ts'
import { describeError, errorCode } from './errors.ts'
import { noteForms, startHousekeeping } from './housekeeping.ts'
import type { App } from './http/app-type.ts'
import { listeningOrigin } from './http/listening-origin.ts'
import type { Log } from './log.ts'
import { openServices, type Services } from './services.ts'
import { hasBuiltApp } from './settings/app-settings.ts'
import { SettingError } from './settings/environment.ts'
import type { Settings } from './settings/settings.ts'
import { startWebhooks } from './webhooks/sender.ts'

const GRACE_MS = 20 * SECOND

export interface RunningServer {
  url: string
  services: Services
  /** Takes no new requests, finishes those under way, and closes the database. */
  stop(): Promise<void>
}

export async function startServer(settings: Settings, log: Log): Promise<RunningServer> {
  const services = await openServices(settings, log)
  let stopWebhooks: (() => Promise<void>) | undefined
  try {
    await noteForms(services)
    // Before the first request, whose event would otherwise count as one from before webhooks were on.
    stopWebhooks = settings.webhooks && (await startWebhooks(services, settings.webhooks))
    const app = await buildApp(services)
    const isBusy = watchRequests(app.server)
    await listen(app, settings)
    if (!hasBuiltApp(settings.app.dir)) log.warn(`Serving the API alone: ${settings.app.dir} holds no built app`)
    const stopHousekeeping = startHousekeeping(services)
    return {
      url: listeningOrigin(app),
      services,
      async stop() {
        // Node would wait for every browser's open connection to time out.
        const deadline = Date.now() + GRACE_MS
        const hangUp = setInterval(() => (!isBusy() || Date.now() > deadline) && app.server.closeAllConnections(), 25)
        await Promise.all([app.close(), stopHousekeeping()]).finally(() => clearInterval(hangUp))
        await stopWebhooks?.()
        await services.worker.stop()
        await services.store.close()
      },
    }
  } catch (error) {
    await stopWebhooks?.()
    await services.store.close()
    throw error
  }
}

function watchRequests(server: Server): () => boolean {
  let underWay = 0
  server.on('request', (_request, response) => {
    underWay++
    response.once('close', () => underWay--)
  })
  return () => underWay > 0
}

async function listen(app: App, { host, port }: Settings) {
  await app.ready()
  await app.listen({ host, port }).catch((error: unknown) => {
    if (errorCode(error) === 'EADDRINUSE') throw new SettingError('PORT', `${port} is in use. Choose another.`)
    throw new SettingError(errorCode(error) === 'EACCES' ? 'PORT' : 'HOST', `cannot be used: ${describeError(error)}.`)
  })
}
