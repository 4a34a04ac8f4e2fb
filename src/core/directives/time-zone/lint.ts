import { usesOf, type LintContext } from '../../lint/context.ts'
import { lintError, quote, type FixableFinding } from '../../lint/finding.ts'
import { asValue, didYouMean } from '../../lint/nearest.ts'
import { DEFAULT_ZONE, isTimeZone } from '../../dates/moment.ts'

export function* checkTimeZone({ root, nearest }: LintContext): Iterable<FixableFinding> {
  for (const { value, pointer } of usesOf([root], '__timeZone')) {
    if (typeof value !== 'string' || value.trim() === '' || isTimeZone(value)) continue
    const meant = /erbil|arbil|hawler|baghdad|sulaym|duhok/i.test(value)
      ? DEFAULT_ZONE
      : nearest(value, Intl.supportedValuesOf('timeZone'))
    const advice = didYouMean(meant, `Use an IANA name such as "${DEFAULT_ZONE}".`)
    yield lintError(pointer, 'bad_time_zone', `${quote(value)} is not a time zone. ${advice}`, asValue(meant))
  }
}
