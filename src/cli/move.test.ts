import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { moveInstallation } from '../server/move/move-installation.ts'
import { Environment } from '../server/settings/environment.ts'
import { readStorageSettings } from '../server/settings/storage-settings.ts'
import { signIn } from '../server/test-support/browser.ts'
import { startBucket } from '../server/test-support/bucket.ts'
import { PNG_BYTES, serve, serveCitizen } from '../server/test-support/office.ts'
import { newDatabase, POSTGRES_URL, query } from '../server/test-support/postgres.ts'
import { leaveTraces, openSqlite, runCommand } from '../server/test-support/storage.ts'
import { run } from './move.ts'
import { run as person } from './person.ts'

async function setUp() {
  const { server, citizen } = await serveCitizen()
  const { dataDir } = server
  const traces = await leaveTraces(citizen, 'شیلان')
  const bucket = await startBucket()
  const env = { ...bucket.env, DATABASE__URL: await newDatabase() }
  const fileKey = String((await server.services.store.uploads.find(traces.photo))?.file_key)
  const move = (...args: string[]) => runCommand(run, ['--data', dataDir, ...args], env)
  const moveWatching = (report: (label: string, done: number) => void) =>
    moveInstallation(readStorageSettings(new Environment({ ...env, DATA_DIR: dataDir })), {
      allowMissingFiles: false,
      report,
    })
  return { ...traces, server, citizen, dataDir, bucket, env, fileKey, move, moveWatching }
}

describe.skipIf(!POSTGRES_URL)('daxwaz move', () => {
  it('keeps submissions, files, drafts, invitations, sessions and cursors', async () => {
    const { server, citizen, dataDir, env, move, photo } = await setUp()
    const { submissions, invitations } = server.services.store
    await invitations.grant('invited', 'Shilan')
    await (await signIn(server.url, 'Azad')).submit('permit', { name: 'erased' })
    const [kept, erased] = await submissions.page('permit', 0, 9)
    await runCommand(person, ['erase', 'Azad', '--data', dataDir])
    const draft = await citizen.get('/api/forms/licence/draft')
    expect(await move()).toMatch(/1 {2}submissions\n[^]* 2 {2}files\n/)

    const moved = await serve(env)
    const again = citizen.at(moved.url)
    const movedDraft = await again.get('/api/forms/licence/draft')
    expect([movedDraft.body, movedDraft.headers.get('etag')]).toEqual([draft.body, draft.headers.get('etag')])
    expect(Buffer.from(await (await again.fetch(`/api/uploads/${photo}/content`)).arrayBuffer())).toEqual(PNG_BYTES)
    expect((await again.get('/api/forms/invited')).status).toBe(200)
    const { body: newer } = await again.submit('permit', { name: 'after' })
    const after = (position: number) => moved.services.store.submissions.page('permit', position, 9)
    expect([(await after(0))[0], await after(Number(erased?.position))]).toMatchObject([kept, [{ id: newer.id }]])

    await expect(move()).rejects.toThrow('has been used since')
    expect(await after(0)).toHaveLength(2)
  })

  it('goes on after a failure, with what has changed since, and lets no server start before', async () => {
    const { server, citizen, dataDir, bucket, env, fileKey, move, moveWatching } = await setUp()
    await leaveTraces(await signIn(server.url, 'Azad'), 'erased')
    const breakOff = (label: string) => {
      if (label.startsWith('Verifying')) throw new Error('Broken off')
    }
    await expect(moveWatching(breakOff)).rejects.toThrow(/Broken off.\n.*again/)
    await expect(serve(env)).rejects.toThrow('Run daxwaz move again')

    await runCommand(person, ['erase', 'Azad', '--data', dataDir])
    await citizen.submit('permit', { name: 'later' })
    await query(env.DATABASE__URL, "update submissions set answers = '{}'")
    const address = `${env.S3__ENDPOINT}/forms/${fileKey}`
    await fetch(address, { method: 'PUT', body: Buffer.alloc(PNG_BYTES.length) })
    await move()
    const sent = await query(
      env.DATABASE__URL,
      "select answers::json->>'name' as name from submissions order by position",
    )
    expect(sent).toEqual([{ name: 'شیلان' }, { name: 'later' }])
    expect(await bucket.keys()).toHaveLength(2)
    expect(Buffer.from(await (await fetch(address)).arrayBuffer())).toEqual(PNG_BYTES)
  })

  it('does not finish when the original changes meanwhile', async () => {
    const { dataDir, moveWatching } = await setUp()
    const change = (label: string) =>
      label === 'Copying files' && openSqlite(dataDir).exec("update drafts set etag = 'x'")
    await expect(moveWatching(change)).rejects.toThrow(/drafts differs.*stop it/)
  })

  it('copies many rows and large rows a few at a time, whatever order their keys have', async () => {
    const { dataDir, env, moveWatching } = await setUp()
    const sqlite = openSqlite(dataDir)
    sqlite.exec(`with recursive numbers(n) as (select 1 union all select n + 1 from numbers where n < 450)
      insert into invitations select 'permit', substr('aB_ڕ é', n % 6 + 1, 1) || n, n from numbers`)
    const addDraft = sqlite.prepare(
      "insert into drafts (user_id, form_id, version, etag, saved_at, answers) values (?, 'permit', 'v', 'tag', 1, ?)",
    )
    for (const user of 'abcde') addDraft.run(user, JSON.stringify('x'.repeat(900_000)))
    const steps: string[] = []
    await moveWatching((label, done) => steps.push(`${label} ${done}`))
    const counts = (label: string) => steps.filter((step) => step.startsWith(label)).map((step) => step.split(' ')[2])
    expect([counts('Copying invitations'), counts('Copying drafts')]).toEqual([
      ['200', '400', '450'],
      ['3', '5', '6'],
    ])
    expect(await query(env.DATABASE__URL, 'select count(*) from invitations')).toEqual([{ count: '450' }])
  })

  it('names a file that is lost or cut short, and finishes only when told to', async () => {
    const { dataDir, fileKey, move } = await setUp()
    const path = join(dataDir, fileKey)
    writeFileSync(path, readFileSync(path).subarray(0, 9))
    await expect(move()).rejects.toThrow(fileKey)
    rmSync(path)
    await expect(move()).rejects.toThrow(fileKey)
    expect(await move('--allow-missing-files')).toContain(`Missing: ${fileKey}`)
  })

  it("refuses another installation's database or bucket", async () => {
    const { dataDir, env, move } = await setUp()
    await leaveTraces((await serveCitizen(env)).citizen, 'theirs')
    await expect(move()).rejects.toThrow(/^DATABASE__URL leads to another installation/)
    expect(await query(env.DATABASE__URL, "select answers::json->>'name' as name from submissions")).toEqual([
      { name: 'theirs' },
    ])
    const emptyDatabase = { ...env, DATABASE__URL: await newDatabase() }
    await expect(runCommand(run, ['--data', dataDir], emptyDatabase)).rejects.toThrow(/^S3__BUCKET holds another/)
  })

  it.each(['folder', 'bucket'])('moves only the database when the files stay in their %s', async (kind) => {
    const files = kind === 'bucket' ? (await startBucket()).env : {}
    const { server, citizen } = await serveCitizen(files)
    const { photo } = await leaveTraces(citizen, 'a')
    const env = { ...files, DATABASE__URL: await newDatabase() }
    await runCommand(run, ['--data', server.dataDir], env)
    const moved = await serve(env, { dataDir: server.dataDir })
    expect((await citizen.at(moved.url).get(`/api/uploads/${photo}/content`)).status).toBe(200)
  })
})
