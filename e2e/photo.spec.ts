import type { Page } from '@playwright/test'
import { fillForm, readErrors, sendForm } from '../src/testing/index.ts'
import { pdfFile, pngFile } from './support/files.ts'
import { expect, test } from './support/fixtures.ts'
import { formOf, text } from './support/small-forms.ts'

const MAX_BYTES = 60_000
const form = formOf({ photo: { ...text, __metadata: { __isUpload: true, __upload: { maxBytes: MAX_BYTES } } } })

/** An EXIF segment whose one entry, orientation 6, says to turn the picture a quarter clockwise. */
const TURN_CLOCKWISE = Buffer.from('ffe100224578696600004d4d002a00000008000101120003000000010006000000000000', 'hex')

/** As a phone held upright stores it: on its side, with the red top at the left. */
async function phonePhoto(page: Page) {
  const address = await page.evaluate(() => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 1600, height: 1200 })
    const picture = new ImageData(canvas.width, canvas.height)
    for (let pixel = 0; pixel < canvas.width * canvas.height; pixel++) {
      const grain = (Math.imul(pixel, pixel) >>> 7) % 64
      picture.data.set(pixel % canvas.width < canvas.width / 2 ? [230, grain, 0, 255] : [0, grain, 230, 255], pixel * 4)
    }
    canvas.getContext('2d')?.putImageData(picture, 0, 0)
    return canvas.toDataURL('image/jpeg', 0.98)
  })
  const jpeg = Buffer.from(address.slice(address.indexOf(',') + 1), 'base64')
  const buffer = Buffer.concat([jpeg.subarray(0, 2), TURN_CLOCKWISE, jpeg.subarray(2)])
  return { name: 'IMG_0001.jpg', mimeType: 'image/jpeg', buffer }
}

test('a photo over the limit is scaled down, the right way up @both', async ({ page, open, submitted }) => {
  await open(form)
  const photo = await phonePhoto(page)
  expect(photo.buffer.length).toBeGreaterThan(5 * MAX_BYTES)
  await fillForm(page, { photo })
  await sendForm(page)

  const [{ photo: id } = { photo: '' }] = (await submitted()).map(({ answers }) => answers as { photo: string })
  const stored = await page.evaluate(async (address) => {
    const file = await (await fetch(address)).blob()
    const picture = await createImageBitmap(file)
    const context = new OffscreenCanvas(1, 2).getContext('2d')
    context?.drawImage(picture, 0, 0, 1, 2)
    const [topRed = 0, , topBlue = 0, , footRed = 0, , footBlue = 0] = context?.getImageData(0, 0, 1, 2).data ?? []
    const isUpright = topRed > topBlue + 100 && footBlue > footRed + 100
    return {
      size: file.size,
      shape: picture.width / picture.height,
      isUpright,
      hasExif: (await file.text()).includes('Exif'),
    }
  }, `/api/uploads/${id}/content`)
  expect(stored).toMatchObject({ shape: expect.closeTo(3 / 4, 1), isUpright: true, hasExif: false })
  expect(stored.size).toBeLessThanOrEqual(MAX_BYTES)
})

test('a photo within the limit is sent untouched', async ({ page, open, mocks }) => {
  await open(form)
  await fillForm(page, { photo: pngFile() })
  expect(Buffer.from(mocks.uploads[0]?.bytes ?? [])).toEqual(pngFile().buffer)
})

test('what cannot be scaled is refused with the limit, before any of it is sent', async ({ page, open, mocks }) => {
  await open(form)
  for (const photo of [
    pdfFile('scan.pdf', MAX_BYTES + 1),
    { ...pdfFile('torn.jpg', MAX_BYTES + 1), mimeType: 'image/jpeg' },
  ]) {
    await fillForm(page, { photo })
    const message = expect.stringMatching(`^${photo.name} is too large.* \\d+ kB or less`)
    expect(await readErrors(page)).toEqual([{ pointer: '/photo', message }])
  }
  expect(mocks.uploads).toEqual([])
})
