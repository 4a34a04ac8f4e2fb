import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { describe, expect, it } from 'vitest'
import { HOUR, MINUTE } from '../durations.ts'
import { Environment, type Variables } from '../settings/environment.ts'
import { readStorageSettings } from '../settings/storage-settings.ts'
import { skipAhead, tempFolder } from '../test-support/cleanup.ts'
import { json, standIn } from '../test-support/stand-in.ts'
import { openFileStore } from './open-file-store.ts'

/** A bucket that notes how each request was signed, and a token file. */
async function setUp() {
  const signatures: string[] = []
  const endpoint = await standIn(({ headers }, response) => {
    signatures.push(`${/Credential=(\w+)/.exec(headers.authorization ?? '')?.[1]} ${headers['x-amz-security-token']}`)
    response.end('<ListBucketResult/>')
  })
  const tokenFile = join(tempFolder(), 'token')
  writeFileSync(tokenFile, 'first\n')
  const open = async (env: Variables) =>
    openFileStore(readStorageSettings(new Environment({ S3__ENDPOINT: endpoint, S3__BUCKET: 'forms', ...env })))
  return { signatures, tokenFile, open }
}

const inAnHour = () => new Date(Date.now() + HOUR).toISOString()

describe("a role's credentials", () => {
  it('come from an endpoint, are renewed early, and outlast its outage until they expire', async () => {
    const { signatures, tokenFile, open } = await setUp()
    const tokens: unknown[] = []
    let isDown = false
    const url = await standIn(({ headers }, response) => {
      if (isDown) return json(response, {}, 500)
      const count = tokens.push(headers.authorization)
      json(response, { AccessKeyId: `key${count}`, SecretAccessKey: 's', Token: `t${count}`, Expiration: inAnHour() })
    })
    const files = await open({ S3__CREDENTIALS_URL: url, S3__TOKEN_FILE: tokenFile })
    writeFileSync(tokenFile, 'second')
    skipAhead(31 * MINUTE)
    await Promise.all([files.ping(), files.ping()])
    isDown = true
    skipAhead(31 * MINUTE)
    await files.ping()
    expect(tokens).toEqual(['first', 'second'])
    expect(signatures).toEqual(['key1 t1', 'key2 t2', 'key2 t2', 'key2 t2'])

    skipAhead(31 * MINUTE)
    await expect(files.ping()).rejects.toThrow(/unavailable: No credentials.*500/)
  })

  it('come from STS for a web identity token', async () => {
    const { signatures, tokenFile, open } = await setUp()
    let asked: unknown
    const sts = await standIn(async (request, response) => {
      asked = Object.fromEntries(new URLSearchParams(await text(request)))
      response.end(`<Credentials><SessionToken>t+1=</SessionToken><SecretAccessKey>s</SecretAccessKey>
        <Expiration>${inAnHour()}</Expiration><AccessKeyId>key1</AccessKeyId></Credentials>`)
    })
    await open({ S3__ROLE_ARN: 'arn:role', S3__STS_ENDPOINT: sts, S3__TOKEN_FILE: tokenFile })
    expect(asked).toMatchObject({ Action: 'AssumeRoleWithWebIdentity', RoleArn: 'arn:role', WebIdentityToken: 'first' })
    expect(signatures).toEqual(['key1 t+1='])
  })

  it('are sought nowhere unless a setting says where', async () => {
    const { open, tokenFile } = await setUp()
    await expect(open({})).rejects.toThrow('S3__ACCESS_KEY_ID is needed')
    await expect(open({ S3__ROLE_ARN: 'r', S3__TOKEN_FILE: tokenFile })).rejects.toThrow('S3__STS_ENDPOINT is needed')
    await expect(open({ S3__ROLE_ARN: 'r', S3__ACCESS_KEY_ID: 'k' })).rejects.toThrow('Choose one source')
  })
})
