import { createCipheriv, createDecipheriv, createHash, hkdfSync, randomBytes } from 'node:crypto'

export function randomToken(): string {
  return randomBytes(32).toString('base64url')
}

/** What is stored in place of a token, so that a copy of the database opens nothing. */
export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex')
}

export interface Sealer {
  seal(value: unknown): string
  /** Undefined for what another secret sealed. */
  open<Value>(sealed: string): Value | undefined
}

const NONCE_BYTES = 12
const TAG_BYTES = 16

/** Authenticated encryption, for tokens at rest. */
export function createSealer(secret: string): Sealer {
  const key = Buffer.from(hkdfSync('sha256', secret, '', 'daxwaz tokens at rest', 32))
  return {
    seal(value) {
      const nonce = randomBytes(NONCE_BYTES)
      const cipher = createCipheriv('aes-256-gcm', key, nonce)
      const body = [cipher.update(JSON.stringify(value)), cipher.final()]
      return Buffer.concat([nonce, ...body, cipher.getAuthTag()]).toString('base64url')
    },
    open<Value>(sealed: string) {
      const bytes = Buffer.from(sealed, 'base64url')
      try {
        const cipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, NONCE_BYTES))
        cipher.setAuthTag(bytes.subarray(-TAG_BYTES))
        const text = Buffer.concat([cipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)), cipher.final()])
        return JSON.parse(text.toString()) as Value
      } catch {
        return undefined
      }
    },
  }
}
