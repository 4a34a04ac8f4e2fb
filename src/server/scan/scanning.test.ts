import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { run as exportForm } from '../../cli/export.ts'
import { signIn, type Browser } from '../test-support/browser.ts'
import { startBucket } from '../test-support/bucket.ts'
import { brokenClamd, CLAMD_URL, FLAGGED_BYTES } from '../test-support/clamd.ts'
import { tempFolder } from '../test-support/cleanup.ts'
import { png, serve, serveCitizen } from '../test-support/office.ts'
import { filesIn, runCommand } from '../test-support/storage.ts'

const flagged = () => new File([FLAGGED_BYTES], 'note.txt', { type: 'text/plain' })
const deadClamd = () => brokenClamd((socket) => socket.destroy())
const INFECTED = { status: 422, code: 'file_infected' }
const DOWN = { status: 503, code: 'scanner_unavailable' }

/** Sends a file as the page does, and returns the problem, if there is one. */
async function send(citizen: Browser, file: File) {
  const { body: presigned } = await citizen.presign('permit', '/paper', file)
  const transferred = await citizen.transfer(presigned, file)
  const verdict = presigned.verify ? await citizen.fetch(`/api/uploads/${presigned.id}`) : transferred
  return { id: presigned.id, problem: verdict.ok ? undefined : await verdict.json() }
}

describe.each(['folder', 'bucket'])('scanning files for a %s', (kind) => {
  async function setUp(clamdUrl: string) {
    const bucket = kind === 'bucket' ? await startBucket() : undefined
    const { server, citizen } = await serveCitizen({ ...bucket?.env, SCAN__CLAMD_URL: clamdUrl })
    const kept = async () =>
      (await bucket?.keys())?.filter((key) => key.startsWith('files/')) ?? filesIn(server.dataDir)
    return { server, citizen, kept }
  }

  it.skipIf(!CLAMD_URL)('takes a clean file, and neither keeps, opens nor attaches an infected one', async () => {
    const { server, citizen, kept } = await setUp(CLAMD_URL)
    const [bad, good] = [await send(citizen, flagged()), await send(citizen, png())]
    expect([bad.problem, good.problem]).toMatchObject([INFECTED, undefined])
    expect((await citizen.get(`/api/uploads/${bad.id}/content`)).status).toBe(kind === 'folder' ? 404 : 422)
    expect((await citizen.submit('permit', { name: 'a', paper: bad.id })).body.errors).toMatchObject([
      { pointer: '/paper' },
    ])
    expect((await citizen.submit('permit', { name: 'a', paper: good.id })).status).toBe(201)
    expect(await kept()).toEqual([expect.stringContaining(good.id)])
    expect(server.logs.join()).toContain('Daxwaz.Test')
  })

  it('takes no file while the scanner is down, and goes on with all else', async () => {
    const { citizen, kept } = await setUp(await deadClamd())
    const { id, problem } = await send(citizen, png())
    expect(problem).toMatchObject(DOWN)
    expect((await citizen.submit('permit', { name: 'a', paper: id })).status).toBe(kind === 'folder' ? 422 : 503)
    expect(await kept()).toEqual([])
    expect([(await citizen.submit('permit', { name: 'a' })).status, (await citizen.get('/health')).status]).toEqual([
      201, 200,
    ])
  })
})

it.skipIf(!CLAMD_URL)(
  'scans what was stored before scanning was on, before it is opened, sent or exported',
  async () => {
    const { server, citizen } = await serveCitizen()
    const { dataDir } = server
    const clerk = await signIn(server.url, 'office')
    const answers = {
      name: 'a',
      photo: await citizen.upload('permit', '/photo', png()),
      paper: await citizen.upload('permit', '/paper', flagged()),
    }
    const { reference } = (await citizen.submit('permit', answers)).body
    const up = await serve({ SCAN__CLAMD_URL: CLAMD_URL }, { dataDir })
    const down = await serve({ SCAN__CLAMD_URL: await deadClamd() }, { dataDir })
    const open = ({ url }, id: string) => clerk.at(url).get(`/api/uploads/${id}/content`)

    expect((await open(down, answers.photo)).body).toMatchObject(DOWN)
    expect((await citizen.at(down.url).submit('permit', answers)).body).toMatchObject(DOWN)
    expect([(await open(up, answers.photo)).status, (await open(down, answers.photo)).status]).toEqual([200, 200])
    expect((await open(up, answers.paper)).body).toMatchObject(INFECTED)
    expect((await clerk.at(up.url).get(`/api/uploads/${answers.paper}`)).body.name).toBe('note.txt')
    expect((await citizen.at(up.url).submit('permit', answers)).body.errors).toMatchObject([
      {
        pointer: '/paper',
        code: 'file_infected',
        labels: { en: expect.stringMatching(/note.txt.* contains a virus/) },
      },
    ])

    const out = tempFolder()
    const args = ['permit', '--data', dataDir, '--output', join(out, 'all.csv'), '--files', out]
    expect(await runCommand(exportForm, args, { SCAN__CLAMD_URL: CLAMD_URL })).toMatch(
      /note.txt was not saved.*infected/,
    )
    expect(readdirSync(join(out, reference))).toEqual(['1-photo.png'])
  },
)
