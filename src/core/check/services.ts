import { member } from '../json.ts'
import { LIMITS } from '../limits.ts'
import { childPointer } from '../pointer.ts'
import type { Slot } from './outline.ts'
import { error, quote, warning, type Problem } from './problem.ts'
import { usesOf, type Subject } from './subject.ts'

/** The directives that reach outside the form: uploads and remote checks. */
export function* checkServices({ slots }: Subject): Iterable<Problem> {
  for (const { slot, value, pointer } of usesOf(slots, '__upload')) {
    if (![slot, ...slot.rows, ...(slot.isRow && slot.parent ? [slot.parent] : [])].some(isUpload)) {
      yield error(pointer, 'invalid_directive', '"__upload" only narrows an upload. Add "__isUpload": true beside it.')
    }
    if (Number(member(value, 'maxBytes')) > LIMITS.fileBytes) {
      const message = `A server takes files of up to ${LIMITS.fileBytes} bytes unless its operator raises that. Lower this, or ask them to.`
      yield warning(childPointer(pointer, 'maxBytes'), 'over_file_limit', message)
    }
  }
  for (const { value, pointer } of usesOf(slots, '__validationApi')) {
    if (typeof value !== 'string' || value.trim() === '' || isServiceAddress(value)) continue
    const message = `${quote(value)} cannot be called. Write an http or https URL, or a path such as "/national-id".`
    yield error(pointer, 'bad_url', message)
  }
}

function isUpload(slot: Slot): boolean {
  return slot.rules.some((rule) => rule.directives.__isUpload === true || rule.assertions.format === 'data-url')
}

function isServiceAddress(address: string): boolean {
  if (/[\s\\]|^\/\//.test(address)) return false
  return /^[^/?#]*:/.test(address) ? /^https?:\/\//i.test(address) && URL.canParse(address) : true
}
