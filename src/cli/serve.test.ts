import { once } from 'node:events'
import { connect } from 'node:net'
import { describe, expect, it, vi } from 'vitest'
import { signIn } from '../server/test-support/browser.ts'
import { tempFolder } from '../server/test-support/cleanup.ts'
import { daxwaz, serveInProcess } from '../server/test-support/daxwaz-process.ts'
import { formsFolder, png, PNG_BYTES, serve } from '../server/test-support/office.ts'
import { json, standIn } from '../server/test-support/stand-in.ts'
import { submitUntilKilled } from '../server/test-support/submission-stream.ts'

describe('daxwaz serve', () => {
  it('loses nothing that it acknowledged to kill -9', async () => {
    const dataDir = tempFolder()
    const doomed = await serveInProcess([formsFolder(), '--data', dataDir])
    const citizen = await signIn(doomed.url, 'Shilan')
    const photo = await citizen.upload('permit', '/photo', png())
    const { acknowledged, unanswered } = await submitUntilKilled(citizen, () => doomed.child.kill('SIGKILL'))

    const restarted = await serve({}, { dataDir })
    const again = citizen.at(restarted.url)
    const stored = () => restarted.services.store.submissions.page('permit', 0, 1000)
    expect(await stored()).toEqual(
      expect.arrayContaining([...acknowledged].map(([name, id]) => expect.objectContaining({ id, answers: { name } }))),
    )
    for (const key of unanswered) await again.submit('permit', { name: key }, key)
    expect(await stored()).toHaveLength(acknowledged.size + unanswered.length)
    expect((await (await again.fetch(`/api/uploads/${photo}/content`)).arrayBuffer()).byteLength).toBe(PNG_BYTES.length)
  })

  it('finishes a submission that is under way at SIGTERM, and exits with 0', async () => {
    let answerCheck: (() => void) | undefined
    const service = await standIn((_request, response) => (answerCheck = () => json(response, { valid: true })))
    const server = await serveInProcess([formsFolder(), '--data', tempFolder()], { VALIDATION__BASE_URL: service })
    const silent = connect(Number(new URL(server.url).port), '127.0.0.1').resume()
    const hungUp = once(silent, 'close')
    const sending = (await signIn(server.url, 'Shilan')).submit('permit', { name: 'Shilan', nationalId: '1' })
    await vi.waitFor(() => expect(answerCheck).toBeDefined(), 10_000)

    server.child.kill('SIGTERM')
    await vi.waitFor(
      async () => expect((await fetch(`${server.url}/health`).catch(() => undefined))?.ok).toBeFalsy(),
      4000,
    )
    answerCheck?.()
    expect([(await sending).status, await server.exitCode]).toEqual([201, 0])
    await hungUp
    const lines = (await server.stderr).trim().split('\n')
    expect(lines.map((line) => JSON.parse(line).msg).at(-1)).toBe('Stopped')
  })

  it('finds the script of its worker thread, which judges large answers', async () => {
    const server = await serveInProcess([formsFolder(), '--data', tempFolder()])
    const sent = await (await signIn(server.url, 'Shilan')).submit('permit', { name: 'a'.repeat(20_000) })
    expect(sent.status).toBe(201)
  })

  it('stops at a wrong setting with one line that names it', async () => {
    expect(await daxwaz(['serve'], { HOST: '0.0.0.0' })).toEqual({
      stdout: '',
      stderr: expect.stringMatching(/^daxwaz serve: HOST must be a loopback address.*\n$/),
      exitCode: 1,
    })
  })
})
