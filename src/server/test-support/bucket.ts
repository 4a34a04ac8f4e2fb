import { createRequire } from 'node:module'
import type { AddressInfo } from 'node:net'
import { onTestFinished } from 'vitest'
import { tempFolder } from './cleanup.ts'

type S3rver = new (options: object) => { run(): Promise<AddressInfo>; close(): Promise<void> }

/** A local S3 server with an empty bucket, for the current test. */
export async function startBucket() {
  const Server = createRequire(import.meta.url)('@20minutes/s3rver') as S3rver
  const options = { address: '127.0.0.1', port: 0, silent: true, configureBuckets: [{ name: 'forms' }] }
  const server = new Server({ ...options, directory: tempFolder() })
  const endpoint = `http://127.0.0.1:${(await server.run()).port}`
  onTestFinished(() => void server.close())
  return {
    env: { S3__ENDPOINT: endpoint, S3__BUCKET: 'forms', S3__ACCESS_KEY_ID: 'S3RVER', S3__SECRET_ACCESS_KEY: 'S3RVER' },
    async keys(): Promise<string[]> {
      const listing = await (await fetch(`${endpoint}/forms`)).text()
      return listing.match(/(?<=<Key>)[^<]+/g) ?? []
    },
  }
}
