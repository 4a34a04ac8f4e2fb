import { expect, it } from 'vitest'
import { withExtensionOf } from './file-extension.ts'

it.each([
  ['image/png', 'photo.hta', 'photo.png'],
  ['image/png', 'photo.png.HTA. ', 'photo.png.png'],
  ['image/png', 'photo.jpg', 'photo.png'],
  ['image/png', 'ناسنامە', 'ناسنامە.png'],
  ['image/png', '.hta', 'file.png'],
  ['image/png', 'a.constructor', 'a.constructor.png'],
  ['image/jpeg', 'IMG_1.JPEG', 'IMG_1.JPEG'],
  ['image/pjpeg', 'photo.html', 'photo.jpg'],
  ['image/heif', 'IMG_1.HEIC', 'IMG_1.HEIC'],
  ['application/pdf', 'Scan 12.05', 'Scan 12.05.pdf'],
  ['text/plain', 'run.bat', 'run.txt'],
  ['text/plain', 'list.csv', 'list.csv'],
  ['application/zip', 'map.kmz', 'map.kmz'],
  ['application/zip', 'photo.png', 'photo.zip'],
  ['application/x-msdownload', 'photo.jpg', 'photo.jpg.bin'],
  ['application/x-msdownload', 'setup.exe', 'setup.exe.bin'],
  ['application/hta', 'page.hta', 'page.hta.bin'],
  ['application/octet-stream', 'page.hta', 'page.hta.bin'],
  ['application/octet-stream', 'list.csv', 'list.csv'],
  ['application/x-survey', 'plot.srv', 'plot.srv'],
])('names a file of the type %s that was called "%s" "%s", and then leaves it so', (type, given, expected) => {
  expect([withExtensionOf(type, given), withExtensionOf(type, expected)]).toEqual([expected, expected])
})
