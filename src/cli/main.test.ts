import { describe, expect, it } from 'vitest'
import { PACKAGE } from '../server/package-info.ts'
import { daxwaz } from '../server/test-support/daxwaz-process.ts'

describe('the command line', () => {
  it('tells its version and its commands', async () => {
    const [version, help] = await Promise.all([daxwaz(['--version']), daxwaz(['--help'])])
    expect(version).toEqual({ stdout: `${PACKAGE.version}\n`, stderr: '', exitCode: 0 })
    expect(help).toMatchObject({
      stdout: expect.stringMatching(/serve.*check.*validate.*export.*access/s),
      exitCode: 0,
    })
  })

  it('exits with 2 on a wrong call', async () => {
    const calls = [[], ['constructor'], ['export', 'permit', '--formt', 'csv']]
    expect(await Promise.all(calls.map((args) => daxwaz(args)))).toEqual(
      [/^Usage/, /no command "constructor"/, /--formt/].map((message) => ({
        stdout: '',
        stderr: expect.stringMatching(message),
        exitCode: 2,
      })),
    )
  })
})
