import { describe, expect, it } from 'vitest'
import { attachmentHeader, cleanFileName, portableFileName } from './file-name.ts'

describe("a file's name", () => {
  it('loses folders and disguises, and keeps its letters and extension', () => {
    expect(cleanFileName('../../ناسنامە\u200c (1).pdf')).toBe('ناسنامە\u200c (1).pdf')
    expect(cleanFileName('photo\u202egnp.exe\0\ud800')).toBe('photognp.exe')
    expect(cleanFileName('folder/')).toBe('file')
    expect(cleanFileName(`${'😀'.repeat(400)}.jpg`)).toBe(`${'😀'.repeat(196)}.jpg`)
  })

  it('fits any file system when exported', () => {
    expect(portableFileName('a:b?.pdf. ')).toBe('a_b_.pdf')
    expect(Buffer.byteLength(portableFileName('😀'.repeat(200)))).toBeLessThan(250)
  })

  it('is plain ASCII in a header', () => {
    expect(attachmentHeader('é"ڕ.pdf')).toBe(`attachment; filename="_\\"_.pdf"; filename*=UTF-8''%C3%A9%22%DA%95.pdf`)
  })
})
