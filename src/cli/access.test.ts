import { describe, expect, it, vi } from 'vitest'
import { signIn } from '../server/test-support/browser.ts'
import { serveCitizen } from '../server/test-support/office.ts'
import { json, standIn } from '../server/test-support/stand-in.ts'
import { run } from './access.ts'
import { UsageError } from './command-line.ts'

async function access(...args: string[]) {
  const lines: string[] = []
  const spies = (['log', 'error'] as const).map((name) =>
    vi.spyOn(console, name).mockImplementation((line) => lines.push(line)),
  )
  const exitCode = await run(args).finally(() => spies.forEach((spy) => spy.mockRestore()))
  return { exitCode, printed: lines.join('\n') }
}

describe('daxwaz access', () => {
  it('opens and closes a form on a running server', async () => {
    const { server, citizen } = await serveCitizen()
    const data = ['--data', server.dataDir]
    const status = async () => (await citizen.get('/api/forms/invited')).status

    expect([
      await status(),
      (await access('grant', 'invited', 'Shilan', 'Azad', ...data)).exitCode,
      await status(),
    ]).toEqual([403, 0, 200])
    const { printed } = await access('list', 'invited', '--json', ...data)
    expect(JSON.parse(printed)).toMatchObject([{ user: 'Azad' }, { form: 'invited', user: 'Shilan' }])
    expect(await access('revoke', 'invited', 'shilan', ...data)).toEqual({
      exitCode: 1,
      printed: 'shilan was not invited to invited.',
    })
    expect([(await access('revoke', 'invited', 'Shilan', ...data)).exitCode, await status()]).toEqual([0, 403])
    expect((await access('grant', 'invitd', 'Shilan', ...data)).printed).toContain('No form "invitd"')
  })

  it('makes and unmakes staff of one form on a running server, apart from its invitations', async () => {
    const { server, citizen } = await serveCitizen()
    const clerk = await signIn(server.url, 'Azad')
    const data = ['--data', server.dataDir]
    const paths = ['/office/forms/invited/submissions', '/office/forms/permit/submissions', '/forms/invited']
    const statuses = (user) => Promise.all(paths.map(async (path) => (await user.get(`/api${path}`)).status))

    expect((await access('grant', 'invited', 'Azad', '--staff', ...data)).printed).toBe('Azad is now staff of invited.')
    expect((await access('grant', '--staff', 'invited', 'Azad', ...data)).printed).toContain('was already staff')
    await access('grant', 'invited', 'Shilan', ...data)
    expect(await statuses(clerk)).toEqual([200, 403, 403])
    expect(await statuses(citizen)).toEqual([403, 403, 200])
    const { printed } = await access('list', '--staff', '--json', ...data)
    expect(JSON.parse(printed)).toMatchObject([{ form: 'invited', user: 'Azad' }])

    expect((await access('revoke', 'invited', 'Azad', ...data)).exitCode).toBe(1)
    expect((await access('revoke', 'invited', 'Azad', '--staff', ...data)).exitCode).toBe(0)
    expect(await statuses(clerk)).toEqual([403, 403, 403])
  })

  it('prints what a search finds as plain lines', async ({ onTestFinished }) => {
    const origin = await standIn((_request, response, { pathname }) =>
      json(
        response,
        pathname === '/token' ? { access_token: 'T', token_type: 'bearer' } : [{ id: 'u-1', name: 'a\u001b[2J\nb' }],
      ),
    )
    const settings = {
      URL: `${origin}/users/{query}`,
      TOKEN_URL: `${origin}/token`,
      CLIENT_ID: 'a',
      CLIENT_SECRET: 'b',
    }
    for (const [name, value] of Object.entries(settings)) vi.stubEnv(`USER_SEARCH__${name}`, value)
    onTestFinished(() => void vi.unstubAllEnvs())
    expect(await access('search', 'Shilan')).toEqual({ exitCode: 0, printed: 'u-1\ta [2J b\t' })
  })

  it.each([[[]], [['grant', 'invited']], [['search']], [['grant', 'invited', '']]])(
    'refuses the call %j',
    async (args) => {
      await expect(run(args)).rejects.toThrow(UsageError)
    },
  )
})
