import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { PACKAGE } from './package-info.ts'
import { Browser } from './test-support/browser.ts'
import { serve } from './test-support/office.ts'

interface OpenApi {
  openapi: string
  paths: Record<string, Record<string, { security?: unknown[]; responses: object }>>
}

describe('the server', () => {
  it('describes its routes, and closes each one of the API that is not marked as open', async () => {
    const visitor = new Browser((await serve()).url)
    const { openapi, paths } = (await visitor.get<OpenApi>('/api/openapi.json')).body
    expect(openapi).toMatch(/^3\./)
    expect(paths['/api/forms/{id}/submissions']?.post?.responses).toHaveProperty('201')

    const operations = Object.entries(paths)
      .filter(([path]) => path.startsWith('/api'))
      .flatMap(([path, methods]) =>
        Object.entries(methods).map(([method, { security }]) => ({ path, method, security })),
      )
    const closed = operations.filter(({ security }) => security?.length !== 0)
    const open = operations.filter((operation) => !closed.includes(operation))
    expect(open.map(({ method, path }) => `${method} ${path}`)).toEqual(['put /api/uploads/{id}/content'])
    expect(closed.length).toBeGreaterThan(30)
    for (const { path, method } of closed) {
      const { body } = await visitor.send(method.toUpperCase(), path.replace(/{\w+}/g, 'permit'))
      expect(body).toMatchObject({ status: 401, code: 'unauthenticated' })
    }
  })

  it('says who it is, and whether its storage is there', async () => {
    const server = await serve()
    const visitor = new Browser(server.url)
    const any = expect.any(String)
    expect((await visitor.get('/status')).body).toEqual({
      name: 'daxwaz',
      version: PACKAGE.version,
      startTime: any,
      host: any,
    })
    expect((await visitor.get('/health')).status).toBe(200)
    rmSync(join(server.dataDir, 'files'), { recursive: true })
    expect((await visitor.get('/health')).body).toMatchObject({ status: 503, detail: 'The file store is unreachable.' })
  })

  it('names the setting that keeps it from starting', async () => {
    const { url, formsDir } = await serve()
    await expect(serve({ PORT: new URL(url).port })).rejects.toThrow(/^PORT \d+ is in use/)
    await expect(serve({ DATA_DIR: join(formsDir, 'permit.json') })).rejects.toThrow(/^DATA_DIR /)
  })
})
