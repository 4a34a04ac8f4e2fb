import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { checkImageFiles } from '../lint/image-files.ts'
import { MAX_IMAGE_BYTES, readImage } from './read-image.ts'

const top = fs.mkdtempSync(join(tmpdir(), 'daxwaz-images-'))
const folder = join(top, 'forms')
afterAll(() => fs.rmSync(top, { recursive: true }))
fs.mkdirSync(join(folder, 'folder.png'), { recursive: true })
for (const name of ['forms/ناسنامە 100%.PNG', 'forms/a.png', 'forms/form.json', 'forms-other.png'])
  fs.writeFileSync(join(top, name), 'a')
fs.writeFileSync(join(folder, 'large.png'), Buffer.alloc(MAX_IMAGE_BYTES + 1))
fs.symlinkSync(join(top, 'forms-other.png'), join(folder, 'outside.png'))
fs.symlinkSync(join(folder, 'form.json'), join(folder, 'source.png'))

test('reads an image under the name that it was saved with', () => {
  expect(readImage(fs, folder, 'ناسنامە 100%.PNG')).toEqual({ bytes: Buffer.from('a'), type: 'image/png' })
})

test.each(['missing.png', 'form.json', '../forms-other.png', 'outside.png', 'source.png', 'folder.png', 'large.png'])(
  'does not read %s',
  (path) => expect(readImage(fs, folder, path)).toBeUndefined(),
)

test('check names the text whose image is not there', () => {
  const schema = { __metadata: { __guidance: { text: { en: '![A](a.png)', ar: '![B](b.png)' } } } }
  expect(checkImageFiles(schema, fs, folder)).toMatchObject([
    { pointer: '/__metadata/__guidance/text/ar', code: 'bad_image', severity: 'warning' },
  ])
})
