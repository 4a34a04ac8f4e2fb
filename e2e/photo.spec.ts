import type { Page } from '@playwright/test'
import { fillForm, readErrors, sendForm } from '../src/testing/index.ts'
import { pdfFile } from './support/files.ts'
import { expect, test } from './support/fixtures.ts'
import { sidewaysPhoto } from './support/phone-photo.ts'
import { formOf, text } from './support/small-forms.ts'

const MAX_BYTES = 60_000
const upload = (__upload: object) => ({ ...text, __metadata: { __isUpload: true, __upload } })
const form = formOf({ photo: upload({ maxBytes: MAX_BYTES }) })

async function phonePhoto(page: Page) {
  const buffer = await sidewaysPhoto(page, { grain: 64, quality: 0.98 })
  return { name: 'IMG_0001.jpg', mimeType: 'image/jpeg', buffer }
}

function readStored(page: Page, id: string | undefined) {
  return page.evaluate(async (address) => {
    const file = await (await fetch(address)).blob()
    const picture = await createImageBitmap(file)
    const context = new OffscreenCanvas(1, 2).getContext('2d')
    context?.drawImage(picture, 0, 0, 1, 2)
    const [topRed = 0, , topBlue = 0, , footRed = 0, , footBlue = 0] = context?.getImageData(0, 0, 1, 2).data ?? []
    const isUpright = topRed > topBlue + 100 && footBlue > footRed + 100
    const { width, height } = picture
    return { size: file.size, width, height, isUpright, hasExif: (await file.text()).includes('Exif') }
  }, `/api/uploads/${id}/content`)
}

test('a photo is scaled down, the right way up, unless the author asks for the original @server', async ({
  page,
  open,
  submitted,
}) => {
  await open(formOf({ usual: upload({}), limited: upload({ maxBytes: MAX_BYTES }), whole: upload({ original: true }) }))
  const photo = await phonePhoto(page)
  await fillForm(page, { usual: photo, limited: photo, whole: photo })
  await sendForm(page)

  const ids = (await submitted())[0]?.answers as Record<string, string>
  expect(await readStored(page, ids.usual)).toMatchObject({
    width: 1500,
    height: 2000,
    isUpright: true,
    hasExif: false,
  })
  expect(await readStored(page, ids.whole)).toMatchObject({ size: photo.buffer.length, hasExif: true })
  const limited = await readStored(page, ids.limited)
  expect(limited).toMatchObject({ isUpright: true, hasExif: false })
  expect(limited.width / limited.height).toBeCloseTo(3 / 4, 1)
  expect(limited.size).toBeLessThanOrEqual(MAX_BYTES)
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
