import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import type { Variables } from '../settings/environment.ts'
import { signIn } from './browser.ts'
import { tempFolder } from './cleanup.ts'
import { startTestServer, type TestServerOptions } from './test-server.ts'
import { testKeySet } from './token-issuer.ts'

const upload = (limits?: object) => ({ type: 'string', __metadata: { __isUpload: true, __upload: limits } })

export const PERMIT = {
  type: 'object',
  __metadata: { __labels: { ckb: 'مۆڵەت', ar: 'رخصة', en: 'Permit' } },
  required: ['name'],
  properties: {
    name: { type: 'string' },
    age: { type: 'integer' },
    nationalId: { type: 'string', __metadata: { __validationApi: '/national-id' } },
    photo: upload({ accept: ['image/png', 'image/jpeg'], maxBytes: 1000 }),
    paper: upload(),
    children: { type: 'array', items: { type: 'object', properties: { name: { type: 'string' } } } },
  },
}

const INVITED = { ...PERMIT, __metadata: { __access: 'invited' } }

const PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=='
export const PNG_BYTES = Buffer.from(PIXEL, 'base64')
export const png = (name = 'photo.png') => new File([PNG_BYTES], name, { type: 'image/png' })

export function writeForm(dir: string, id: string, form: unknown): void {
  writeFileSync(join(dir, `${id}.json`), form instanceof Uint8Array ? form : JSON.stringify(form))
}

/** A folder with the forms `permit`, `licence` (the same questions) and `invited`. */
export function formsFolder(): string {
  const dir = tempFolder()
  for (const [id, form] of Object.entries({ permit: PERMIT, licence: PERMIT, invited: INVITED }))
    writeForm(dir, id, form)
  return dir
}

/** A server on those forms, which lasts as long as the current test. */
export async function serve(env?: Variables, options: TestServerOptions = {}) {
  const formsDir = options.formsDir ?? formsFolder()
  const server = await startTestServer({ ...options, formsDir, env })
  onTestFinished(server.stop)
  await server.services.store.records.lasting('demo', 'keys', () => JSON.stringify(testKeySet()))
  return { ...server, formsDir }
}

/** That server on the demo sign-in, with Shilan signed in. */
export async function serveCitizen(env?: Variables, options?: TestServerOptions) {
  const server = await serve(env, options)
  return { server, citizen: await signIn(server.url, 'Shilan') }
}
