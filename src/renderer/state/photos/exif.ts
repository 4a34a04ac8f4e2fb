const ORIENTATION_TAG = 0x0112
const ENTRY_BYTES = 12

function readOrientation(exif: Uint8Array): number | undefined {
  const view = new DataView(exif.buffer, exif.byteOffset, exif.length)
  try {
    const isLittleEndian = view.getUint8(0) === 0x49
    const directory = view.getUint32(4, isLittleEndian)
    for (let index = 0; index < view.getUint16(directory, isLittleEndian); index++) {
      const entry = directory + 2 + index * ENTRY_BYTES
      if (view.getUint16(entry, isLittleEndian) === ORIENTATION_TAG) return view.getUint16(entry + 8, isLittleEndian)
    }
  } catch {
    // A viewer can make nothing of broken EXIF data either.
  }
  return undefined
}

/** EXIF data that says only how to turn the picture. Nothing for one that is upright as it is. */
export function orientationOnly(exif: Uint8Array): Uint8Array<ArrayBuffer> | undefined {
  const orientation = readOrientation(exif) ?? 1
  if (orientation < 2 || orientation > 8) return undefined
  const header = [0x4d, 0x4d, 0, 42, 0, 0, 0, 8]
  const entry = [0x01, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0]
  // One entry, and no further directory.
  return Uint8Array.of(...header, 0, 1, ...entry, 0, 0, 0, 0)
}
