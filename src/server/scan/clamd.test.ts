import { zipSync } from 'fflate'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { describe, expect, it } from 'vitest'
import { ScannerUnavailable } from '../errors.ts'
import { Environment } from '../settings/environment.ts'
import { readClamdAddress } from '../settings/scan-settings.ts'
import { brokenClamd, CLAMD_URL, FLAGGED_BYTES } from '../test-support/clamd.ts'
import { tempFolder } from '../test-support/cleanup.ts'
import { clamdScanner } from './clamd.ts'

const MEGABYTE = Buffer.alloc(2 ** 20, 1)
const addressOf = (url: string) => readClamdAddress(new Environment({ SCAN__CLAMD_URL: url }))

function scan(url: string, chunks: Uint8Array[], options: { size?: number; silenceMs?: number } = {}) {
  const { size = chunks.reduce((sum, chunk) => sum + chunk.length, 0), silenceMs } = options
  return clamdScanner(addressOf(url), undefined, silenceMs)(Readable.from(chunks), size)
}

describe.skipIf(!CLAMD_URL)('a real clamd on its default limits', () => {
  it('tells clean files from an infected one, also at the end of an archive', async () => {
    const archive = zipSync({ first: MEGABYTE, last: FLAGGED_BYTES }, { level: 0 })
    const files = [[FLAGGED_BYTES.subarray(1)], [MEGABYTE, MEGABYTE], [FLAGGED_BYTES], [archive]]
    const verdicts = await Promise.all(files.map((chunks) => scan(CLAMD_URL, chunks)))
    expect(verdicts).toEqual(['clean', 'clean', 'infected', 'infected'])
  })

  it('never passes a file that is a byte over StreamMaxLength, whenever it hangs up', async () => {
    const chunks = [...Array(100).fill(MEGABYTE), Buffer.alloc(1)]
    for (let attempt = 0; attempt < 10; attempt++) expect(await scan(CLAMD_URL, chunks)).toBe('too large')
  })

  it('gives no verdict on a file that is longer or shorter than was said', async () => {
    const padded = [Buffer.from('clean'), Buffer.alloc(4), FLAGGED_BYTES]
    for (const size of [5, 500]) await expect(scan(CLAMD_URL, padded, { size })).rejects.toThrow(`its ${size} bytes`)
  })
})

describe('a scanner that gives no verdict', () => {
  it.each([
    ['hangs up', (socket) => socket.resetAndDestroy()],
    ['is silent', () => undefined],
    ['has an error', (socket) => socket.end("stream: Can't allocate memory ERROR\0")],
    ['breaks off its reply', (socket) => socket.end('stream: OK')],
    ['is a web server', (socket) => socket.end('HTTP/1.1 200 OK\r\n\r\n')],
  ])('is unavailable when it %s', async (_name, handle) => {
    const url = await brokenClamd(handle)
    await expect(scan(url, [FLAGGED_BYTES], { silenceMs: 100 })).rejects.toThrow(ScannerUnavailable)
  })

  it('is unavailable when its socket is not there', () =>
    expect(scan(`unix://${join(tempFolder(), 'clamd.ctl')}`, [MEGABYTE])).rejects.toThrow(/scanner.*ENOENT/))

  it('finds a file too large, and not infected, when AlertExceedsMax flags it', async () => {
    const url = await brokenClamd((socket) => socket.write('stream: Heuristics.Limits.Exceeded.MaxFileSize FOUND\0'))
    expect(await scan(url, [FLAGGED_BYTES])).toBe('too large')
  })
})

describe('SCAN__CLAMD_URL', () => {
  it('is a host with a port, or a socket', () => {
    expect(['tcp://localhost', 'tcp://[::1]:9/', 'unix:///a b/c', 'unix:/c', ''].map(addressOf)).toEqual([
      { host: 'localhost', port: 3310 },
      { host: '::1', port: 9 },
      { path: '/a b/c' },
      { path: '/c' },
      undefined,
    ])
  })

  it.each(['localhost:3310', 'http://localhost:3310', 'tcp://', 'tcp://localhost/x', 'unix://c'])('is not %s', (url) =>
    expect(() => addressOf(url)).toThrow(/^SCAN__CLAMD_URL must be/),
  )
})
