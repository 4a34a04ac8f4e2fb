import { readdirSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import type { SubmissionList } from '../contract/api/submissions.ts'
import { OperatorError } from '../server/errors.ts'
import { TABLES } from '../server/store/catalog.ts'
import { tempFolder } from '../server/test-support/cleanup.ts'
import { daxwaz } from '../server/test-support/daxwaz-process.ts'
import { png, PNG_BYTES, serve, serveCitizen } from '../server/test-support/office.ts'
import { leaveTraces, openSqlite, runCommand } from '../server/test-support/storage.ts'
import { run } from './backup.ts'

describe('daxwaz backup', () => {
  it('says plainly that it failed, and leaves nothing in the way of another try', async () => {
    const { server, citizen } = await serveCitizen()
    await leaveTraces(citizen, 'a')
    const [copy, unreadable] = [tempFolder(), join(server.dataDir, 'files', 'loop')]
    symlinkSync(unreadable, unreadable)
    await expect(run([copy, '--data', server.dataDir])).rejects.toThrow(OperatorError)
    expect(readdirSync(copy)).toEqual([])

    rmSync(unreadable)
    await runCommand(run, [copy, '--data', server.dataDir])
    const rowsIn = (dir: string, table: string) => openSqlite(dir).prepare(`select * from ${table}`).all()
    for (const { name } of TABLES.filter(({ isMoved }) => isMoved)) {
      expect(rowsIn(copy, name)).toEqual(rowsIn(server.dataDir, name))
    }
  })

  it('copies a server at work, and the copy restores it after the original is lost', async () => {
    const { server, citizen } = await serveCitizen({ RATE_LIMIT__PER_MINUTE: '100000' })
    const sendOne = async () =>
      citizen.submit('permit', { name: 'a', photo: await citizen.upload('permit', '/photo', png()) })
    const before = (await sendOne()).body
    await citizen.send('PUT', '/api/forms/licence/draft', { version: 'v', answers: { name: 'half' } })
    await server.services.store.invitations.grant('invited', 'Shilan')

    const copy = join(tempFolder(), 'monday')
    let result: Awaited<ReturnType<typeof daxwaz>> | undefined
    void daxwaz(['backup', copy, '--data', server.dataDir]).then((ended) => (result = ended))
    while (!result) expect((await sendOne()).status).toBe(201)
    expect(result).toMatchObject({ exitCode: 0, stderr: '' })
    await expect(run([copy, '--data', server.dataDir])).rejects.toThrow('the folder is not empty')
    await server.stop()
    rmSync(server.dataDir, { recursive: true, force: true })

    const restored = await serve({ RATE_LIMIT__PER_MINUTE: '100000' }, { dataDir: copy })
    const again = citizen.at(restored.url)
    expect((await again.get<SubmissionList>('/api/submissions')).body.submissions.at(-1)?.reference).toBe(
      before.reference,
    )
    for (const { files } of await restored.services.store.submissions.page('permit', 0, 100_000)) {
      const download = await again.fetch(`/api/uploads/${files[0]?.id}/content`)
      expect(Buffer.from(await download.arrayBuffer())).toEqual(PNG_BYTES)
    }
    expect((await again.get('/api/forms/licence/draft')).body).toMatchObject({ answers: { name: 'half' } })
    expect((await again.submit('invited', { name: 'after' })).status).toBe(201)
  })
})
