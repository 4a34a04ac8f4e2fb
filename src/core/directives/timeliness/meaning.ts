import { isMoment, MOMENT_FORMATS } from '../../dates/moment.ts'
import { readMoment } from '../../dates/read-moment.ts'
import { isRecord, member, stringsOf, type JsonObject } from '../../json.ts'
import type { Meaning } from '../meaning.ts'

declare module '../../evaluate/question.ts' {
  interface DirectiveFacts {
    timeliness?: JsonObject[]
    /** The `format` option of its `__timeliness`. */
    spelling?: string
  }
}

export const meaning: Meaning = {
  facts(nodes) {
    const timeliness = nodes.map((node) => node.directives.__timeliness).filter(isRecord)
    if (timeliness.length === 0) return {}
    return { timeliness, spelling: stringsOf(timeliness.map((options) => options.format)).at(-1) }
  },
  kind: ({ timeliness, format = '' }) =>
    member(MOMENT_FORMATS, format) ? undefined : timeliness?.map((options) => options.type).find(isMoment),
  parse(typed, { kind, spelling }, zone) {
    if (spelling === undefined || !isMoment(kind)) return undefined
    const reading = readMoment(typed, kind, zone, spelling)
    return 'stored' in reading
      ? { value: reading.stored }
      : { issue: { code: `invalid_${kind}`, key: `moment.${reading.error}` } }
  },
}
