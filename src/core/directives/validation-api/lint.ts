import { usesOf, type LintContext } from '../../lint/context.ts'
import { lintError, quote, type FixableFinding } from '../../lint/finding.ts'

export function* checkValidationApi({ slots }: LintContext): Iterable<FixableFinding> {
  for (const { value, pointer } of usesOf(slots, '__validationApi')) {
    if (typeof value !== 'string' || value.trim() === '' || isServiceAddress(value)) continue
    const message = `${quote(value)} cannot be called. Write an http or https URL, or a path such as "/national-id".`
    yield lintError(pointer, 'bad_url', message)
  }
}

export function isServiceAddress(address: string): boolean {
  if (/[\s\\]|^\/\//.test(address)) return false
  return /^[^/?#]*:/.test(address) ? /^https?:\/\//i.test(address) && URL.canParse(address) : true
}
