const PREFIX = '00000000-0000-4000-8000-'

/** What a sample has in place of a file. It reads as an upload's id, but no server has issued it. */
export const sampleUploadId = (number: number) => PREFIX + String(number).padStart(12, '0')

export const isSampleUpload = (answer: unknown): boolean =>
  typeof answer === 'string' && answer.length === 36 && answer.startsWith(PREFIX)
