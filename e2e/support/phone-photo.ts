/** An EXIF segment whose one entry, orientation 6, says to turn the picture a quarter clockwise. */
const TURN_CLOCKWISE = Buffer.from('ffe100224578696600004d4d002a00000008000101120003000000010006000000000000', 'hex')

/** Runs in the page. */
function drawPhoto(grainRange: number, quality: number): string {
  const canvas = Object.assign(document.createElement('canvas'), { width: 2400, height: 1800 })
  const picture = new ImageData(canvas.width, canvas.height)
  for (let pixel = 0; pixel < canvas.width * canvas.height; pixel++) {
    const grain = (Math.imul(pixel, pixel) >>> 7) % grainRange
    picture.data.set(pixel % canvas.width < canvas.width / 2 ? [230, grain, 0, 255] : [0, grain, 230, 255], pixel * 4)
  }
  canvas.getContext('2d')?.putImageData(picture, 0, 0)
  return canvas.toDataURL('image/jpeg', quality).replace(/.*,/, '')
}

/** A JPEG as a phone held upright stores it: on its side, with the red top at the left. More grain makes it larger. */
export async function sidewaysPhoto(
  browser: { evaluate(script: string): Promise<unknown> },
  { grain, quality }: { grain: number; quality: number },
): Promise<Buffer> {
  const jpeg = Buffer.from(String(await browser.evaluate(`(${drawPhoto})(${grain}, ${quality})`)), 'base64')
  return Buffer.concat([jpeg.subarray(0, 2), TURN_CLOCKWISE, jpeg.subarray(2)])
}
