import { mkdirSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { signIn } from '../server/test-support/browser.ts'
import { startBucket } from '../server/test-support/bucket.ts'
import { png, serveCitizen } from '../server/test-support/office.ts'
import { newDatabase, POSTGRES_URL } from '../server/test-support/postgres.ts'
import { filesIn, leaveTraces, openSqlite, runCommand, sqliteBytes } from '../server/test-support/storage.ts'
import { run } from './person.ts'

async function setUp(env = {}) {
  const { server, citizen } = await serveCitizen(env)
  const traces = await leaveTraces(citizen, 'a-secret')
  await server.services.store.invitations.grant('invited', 'Shilan')
  const person = (args: string[], settings = env) => runCommand(run, [...args, '--data', server.dataDir], settings)
  const show = async (user: string) => JSON.parse(await person(['show', user]))
  return { ...traces, server, citizen, person, show }
}

const rowsIn = (held: object) => Object.values(held).filter(Array.isArray).flat()

describe('daxwaz person', () => {
  for (const storage of ['SQLite and a folder', 'PostgreSQL and S3']) {
    const isLocal = storage.startsWith('SQLite')
    it.skipIf(!isLocal && !POSTGRES_URL)(`shows and erases one user, and no other, on ${storage}`, async () => {
      const bucket = isLocal ? undefined : await startBucket()
      const { server, citizen, person, show, receipt } = await setUp(
        bucket && { ...bucket.env, DATABASE__URL: await newDatabase() },
      )
      const storedFiles = async () => (await bucket?.keys()) ?? filesIn(server.dataDir)
      await citizen.upload('permit', '/paper', png())
      const ownFiles = await storedFiles()
      await leaveTraces(await signIn(server.url, 'shilan'), 'other')
      const other = await show('shilan')
      const otherFiles = (await storedFiles()).filter((name) => !ownFiles.includes(name))

      const held = await show('Shilan')
      expect(held).toMatchObject({
        submissions: [
          { reference: receipt.reference, submitted_at: receipt.submittedAt, answers: { name: 'a-secret' } },
        ],
        drafts: [{ form_id: 'licence', answers: { name: 'a-secret' } }],
        uploads: Array(3).fill({ type: 'image/png' }),
        invitations: [{ form_id: 'invited' }],
        sessions: [{ user_id: 'Shilan' }],
        records: expect.arrayContaining(['usage', 'demo:Grant'].map((kind) => expect.objectContaining({ kind }))),
      })
      expect(JSON.stringify(held)).not.toMatch(/sealed|digest/)

      expect(await person(['erase', 'Shilan'])).toMatch(/^Erased "Shilan":\n +1 {2}submissions\n/)
      expect(rowsIn(await show('Shilan'))).toEqual([])
      expect([await show('shilan'), await storedFiles()]).toEqual([other, otherFiles])
      expect((await citizen.get('/api/forms')).status).toBe(401)
      if (isLocal) expect(sqliteBytes(server.dataDir).toString('latin1')).not.toMatch(/a-secret|Shilan/)
      expect(await person(['erase', 'Shilan'])).toBe('Nothing is held about "Shilan".\n')
    })
  }

  it('ends a session that has its user only under seal', async () => {
    const { server, citizen, person } = await setUp()
    const other = await signIn(server.url, 'Azad')
    openSqlite(server.dataDir).exec('update sessions set user_id = null')
    expect(await person(['show', 'Shilan'], { COOKIE__SECRET: 'wrong' })).toContain('passed over (2)')
    await person(['erase', 'Shilan'])
    expect([(await citizen.get('/api/forms')).status, (await other.get('/api/forms')).status]).toEqual([401, 200])
  })

  it('finishes on a second run when a file could not be removed', async () => {
    const { server, person, show, photo } = await setUp()
    const obstacle = join(server.dataDir, 'files', photo.slice(0, 2), `${photo}-0`)
    mkdirSync(obstacle)
    await expect(person(['erase', 'Shilan'])).rejects.toThrow(/not complete.*again/)
    rmSync(obstacle, { recursive: true })
    await person(['erase', 'Shilan'])
    expect([rowsIn(await show('Shilan')), filesIn(server.dataDir)]).toEqual([[], []])
  })

  it("erases nothing when it is run without the bucket's settings, or the files are lost", async () => {
    const onS3 = await setUp((await startBucket()).env)
    await expect(onS3.person(['erase', 'Shilan'], {})).rejects.toThrow(/^Nothing was erased/)
    expect((await onS3.show('Shilan')).submissions).toHaveLength(1)

    const { server, person } = await setUp()
    const files = join(server.dataDir, 'files')
    for (const name of readdirSync(files)) rmSync(join(files, name), { recursive: true })
    await expect(person(['erase', 'Shilan'])).rejects.toThrow('--allow-missing-files')
    expect(await person(['erase', 'Shilan', '--allow-missing-files'])).toContain('Erased')
  })

  it.each([[[]], [['erase']], [['erase', '']], [['erase', 'Shilan', 'Ahmed']], [['delete', 'Shilan']]])(
    'refuses the call %j',
    (args) => expect(run(args)).rejects.toThrow(/^(Say|Give one)/),
  )
})
