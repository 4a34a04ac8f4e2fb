import { execSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, statSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { extname, join } from 'node:path'
import { brotliCompressSync } from 'node:zlib'
import { build } from 'vite'
import type { PEERS, Subject } from './subject.ts'

type Peer = (typeof PEERS)[number]

const FOLDER = join(import.meta.dirname, '../peers')
const MEDIA_TYPES: Record<string, string> = {
  '.js': 'text/javascript',
  '.css': 'text/css',
  '': 'text/html; charset=utf-8',
}

const BOXES: Record<Peer, Subject['box']> = {
  plain: (group) => `#${group}_name`,
  rjsf: (group) => `#root_${group}_name`,
  jsonforms: (group) => `[id="#/properties/${group}/properties/name-input"]`,
  surveyjs: (group) => `[data-name="${group}_name"] input`,
}

const CHECKING: Record<Peer, Pick<Subject, 'button' | 'error'>> = {
  plain: { button: 'button', error: '.error' },
  rjsf: { button: '[type="submit"]', error: '.error-detail li' },
  jsonforms: { button: '#continue', error: '.validation_error:not(:empty), .validation:not(:empty)' },
  surveyjs: { button: '.sd-navigation__complete-btn', error: '.sd-error' },
}

function install(): void {
  const installed = join(FOLDER, 'node_modules/.package-lock.json')
  if (existsSync(installed) && statSync(installed).mtimeMs >= statSync(join(FOLDER, 'package-lock.json')).mtimeMs)
    return
  execSync('npm ci --no-audit --no-fund', { cwd: FOLDER, stdio: 'inherit' })
}

/** A peer's production build, by path. */
async function bundle(peer: Peer): Promise<Map<string, string | Uint8Array>> {
  const result = await build({
    root: FOLDER,
    configFile: false,
    logLevel: 'error',
    build: { write: false, rolldownOptions: { input: join(FOLDER, `${peer}.tsx`) } },
  })
  const outputs = [result].flat().flatMap((built) => ('output' in built ? built.output : []))
  const files = new Map(outputs.map((file) => [`/${file.fileName}`, file.type === 'chunk' ? file.code : file.source]))
  const tags = [...files.keys()].map((path) =>
    path.endsWith('.js')
      ? `<script type="module" src="${path}"></script>`
      : path.endsWith('.css')
        ? `<link rel="stylesheet" href="${path}">`
        : '',
  )
  const head = '<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">'
  return files.set('/', `<!doctype html><html lang="ckb" dir="rtl">${head}${tags.join('')}<body></body></html>`)
}

/** Builds a peer's page and serves it with brotli on loopback until the process ends. */
export async function startPeer(peer: Peer): Promise<Subject> {
  install()
  const files = new Map([...(await bundle(peer))].map(([path, content]) => [path, brotliCompressSync(content)]))
  const server = createServer((request, response) => {
    const [path = ''] = (request.url ?? '').split('?')
    const headers = {
      'Content-Type': MEDIA_TYPES[extname(path)] ?? 'application/octet-stream',
      'Content-Encoding': 'br',
    }
    if (files.has(path)) response.writeHead(200, headers).end(files.get(path))
    else response.writeHead(404).end()
  })
  await once(server.listen(0, '127.0.0.1').unref(), 'listening')
  const { port } = server.address() as AddressInfo

  return {
    prepare: async (_context, form) => `http://127.0.0.1:${port}/?fields=${form}`,
    box: BOXES[peer],
    ...CHECKING[peer],
    holds: (page, _form, text) =>
      page.evaluate((typed) => JSON.stringify(Reflect.get(window, 'answers') ?? null).includes(typed), text),
  }
}
