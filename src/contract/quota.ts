import { utf8Length } from '../core/runtime.ts'

const MB = 1024 * 1024
const DAY_MS = 24 * 60 * 60 * 1000

/** What one citizen may have stored, over all forms. All but `draftBytes` count for a day. */
export interface Quota {
  submissions: number
  answerBytes: number
  fileBytes: number
  draftBytes: number
}

export const DEFAULT_QUOTA: Quota = {
  submissions: 1000,
  answerBytes: 25 * MB,
  fileBytes: 2000 * MB,
  draftBytes: 25 * MB,
}

/** The most files, and the most remote checks, that one submission may need verified. */
export const MAX_REMOTE_ANSWERS = 3000

/** What a citizen has sent in the day that began with the first of these submissions. */
export interface Usage extends Omit<Quota, 'draftBytes'> {
  resetsAt: number
}

export const jsonBytes = (value: unknown) => utf8Length(JSON.stringify(value ?? null))

export function addUsage(
  earlier: Usage | undefined,
  sent: ({ answers: unknown } | { answerBytes: number }) & { files: { id: string; size: number }[] },
  now: number,
): Usage {
  const usage = earlier && earlier.resetsAt > now ? earlier : undefined
  const sizes = new Map(sent.files.map(({ id, size }) => [id, size]))
  return {
    submissions: (usage?.submissions ?? 0) + 1,
    answerBytes: (usage?.answerBytes ?? 0) + ('answerBytes' in sent ? sent.answerBytes : jsonBytes(sent.answers)),
    fileBytes: [...sizes.values()].reduce((sum, size) => sum + size, usage?.fileBytes ?? 0),
    resetsAt: usage?.resetsAt ?? now + DAY_MS,
  }
}

/** The limit that is passed, in words for a developer. */
export function passedLimit(usage: Usage, quota: Quota): string | undefined {
  if (usage.submissions > quota.submissions) return `${quota.submissions} submissions`
  if (usage.answerBytes > quota.answerBytes) return `${quota.answerBytes} bytes of answers`
  if (usage.fileBytes > quota.fileBytes) return `${quota.fileBytes} bytes of files`
  return undefined
}
