// The small metadata knows each country's lengths and leading digits, but not which operators exist. So a number from
// a range that was opened after this release is still taken.
import { parsePhoneNumberFromString } from 'libphonenumber-js/min'
import { cleanText, latinDigits, plainPunctuation } from '../../../text/clean-text.ts'
import type { AnswerHooks } from '../../meaning.ts'

/** With no-break spaces, since a number that wraps in right-to-left text is hard to put together again. */
const EXAMPLES = { local: '0750\u00a0123\u00a04567', abroad: '+44\u00a07400\u00a0123456' }

const parse = (text: string) => parsePhoneNumberFromString(text, { defaultCountry: 'IQ', extract: false })

/** In E.164. An extension or a second number is refused, where the library would drop it. */
export function readPhone(typed: string): string | undefined {
  const compact = latinDigits(plainPunctuation(cleanText(typed)))
    .replace(/[\p{Cf} ()[\]./-]/gu, '')
    .replace('＋', '+')
    // In right-to-left text, a plus that looks first is often last.
    .replace(/^(\d{1,20})\+$/, '+$1')
  const phone = /^\+?\d{1,20}$/.test(compact) ? parse(compact) : undefined
  // The library strips one national prefix at each reading, and a stored number must not change when it is read again.
  return phone?.isValid() && parse(phone.number)?.number === phone.number ? phone.number : undefined
}

export const meaning: AnswerHooks = {
  parse(typed, { input, kind }) {
    if (input !== 'phone' || kind !== 'text' || typeof typed !== 'string') return undefined
    const value = readPhone(typed)
    return value ? { value } : { issue: { code: 'phone', key: 'inputs:phone', params: EXAMPLES } }
  },
  display: (value, { input }) =>
    input === 'phone' && readPhone(value) === value ? parse(value)?.formatInternational() : undefined,
}
