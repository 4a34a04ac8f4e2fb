import { describe, expect, it } from 'vitest'
import { localPath } from './navigation.ts'

describe('the way back after a sign-in', () => {
  it.each([
    'https://other.example/',
    '//other.example',
    '/\\other.example',
    '/\t/other.example',
    '/.//other.example',
    '/x/..//other.example',
    'javascript:alert(1)',
    'forms/permit',
    '/auth/logout',
    '/forms/../auth/logout',
    '/%61uth/logout',
    `/${'x'.repeat(3000)}`,
    '',
    null,
  ])('is the front page for case %#', (wanted) => {
    expect(localPath(wanted)).toBe('/')
  })

  it('keeps a local address, in a form fit for a header', () => {
    expect(localPath('/forms/permit/steps/2?lang=ar#name')).toBe('/forms/permit/steps/2?lang=ar#name')
    expect(localPath('/forms/ڕ\r\nSet-Cookie: a')).toBe('/forms/%DA%95Set-Cookie:%20a')
  })
})
