import type { printParseErrorCode } from 'jsonc-parser'
import type { SourceErrorCode } from './source-error.ts'

type ParseErrorName = ReturnType<typeof printParseErrorCode>

export interface Advice {
  code: SourceErrorCode
  message: string
  offset: number
  length: number
}

const CURLY_QUOTE = /[“”„‟‘’«»＂]/
/** A curly quote where a string should have closed: before a colon, a comma, a bracket or the end of the line. */
const CURLY_CLOSE = /[“”„‟＂](?=[ \t]*(?:[:}\]]|,[ \t]*(?:["“”]|$)|$))/

const MESSAGES: Partial<Record<ParseErrorName, string>> = {
  PropertyNameExpected: 'A name in double quotes is expected here.',
  ValueExpected: 'A value is missing here.',
  ColonExpected: 'A colon is missing between the name and its value.',
  CommaExpected: 'A comma is missing after this.',
  EndOfFileExpected: 'The JSON has already ended, yet more follows. Look for a closing bracket too many above.',
  UnexpectedEndOfComment: 'This comment is never closed. End it with */.',
  UnexpectedEndOfString: 'This text has no closing quote on its line. Add the ", and write a line break as \\n.',
  UnexpectedEndOfNumber: 'This number is not complete.',
  InvalidUnicode: 'In this text \\u is not followed by four hexadecimal digits. Write a plain backslash as \\\\.',
  InvalidEscapeCharacter: 'A backslash in this text must be doubled: write \\\\d for \\d.',
  InvalidCharacter: 'This text holds a tab or another control character. Remove it, or write a tab as \\t.',
}

/** Words an error of the parser as its likely cause. `previous` is the token before the one that it stopped at. */
export function adviseOn(
  error: ParseErrorName,
  text: string,
  at: [number, number],
  previous: [number, number],
): Advice {
  const token = text.slice(at[0], at[0] + at[1])
  const curly = findCurlyQuote(error, text, at, previous)
  if (curly !== undefined) {
    const message = `The curly quote ${text[curly]} is not a JSON quote; word processors put these in. Replace it with a straight ".`
    return { code: 'curly_quotes', message, offset: curly, length: 1 }
  }
  const advice = (message: string, [offset, length] = at): Advice => ({ code: 'syntax', message, offset, length })
  if (error === 'InvalidSymbol') return advice(strayWordMessage(token))
  if (/^\d/.test(token) && /(?<![\d.])0$/.test(text.slice(previous[0], at[0]))) {
    return advice('A number cannot start with 0. Put it in double quotes to keep its leading zeros.', previous)
  }
  if (token === '') return advice('The file ends too early: something is cut off or a bracket is not closed.', previous)
  if (error === 'CommaExpected' && /^[}\]]$/.test(token)) {
    return advice(`This ${token} does not match the bracket that is open. Write ${token === '}' ? ']' : '}'} first.`)
  }
  const message = MESSAGES[error] ?? 'This is not valid JSON.'
  return advice(message, error === 'CommaExpected' ? previous : at)
}

function findCurlyQuote(error: ParseErrorName, text: string, at: [number, number], previous: [number, number]) {
  const search = ([offset, length]: [number, number], pattern: RegExp) => {
    const index = text.slice(offset, offset + length).search(pattern)
    return index < 0 ? undefined : offset + index
  }
  const swallowed = text[previous[0]] === '"' && previous[0] + previous[1] === at[0]
  return (
    (swallowed ? search([previous[0], previous[1] - 1], CURLY_CLOSE) : undefined) ??
    (error === 'InvalidSymbol' ? search(at, CURLY_QUOTE) : undefined) ??
    (error === 'UnexpectedEndOfString' ? search(at, CURLY_CLOSE) : undefined)
  )
}

function strayWordMessage(word: string): string {
  if (word.startsWith("'")) return 'JSON needs double quotes, not single ones.'
  if (word.startsWith('،')) return 'This is an Arabic comma (،). Between values JSON needs the Latin one (,).'
  if (/^[٠-٩۰-۹]/.test(word))
    return 'A JSON number is written with the digits 0 to 9. Use those, or put it in double quotes.'
  if (/^(true|false|null)$/i.test(word)) return `Write ${word} in small letters: ${word.toLowerCase()}.`
  if (/^(NaN|None|undefined|Infinity)$/.test(word)) return `JSON has no ${word}. Write null, or leave the entry out.`
  if (/^(<{7}|={7}|>{7})/.test(word)) return 'This is the marker of a merge conflict. Resolve the conflict.'
  if (word.startsWith('<')) return 'This looks like HTML or XML, not JSON. If it was downloaded, save the raw file.'
  if (word.startsWith('#')) return 'Start a comment with //, not #.'
  if (word.startsWith('```')) return 'Remove the ``` lines around the JSON.'
  const shown = /\p{C}/u.test(word) ? 'An invisible control character' : JSON.stringify(word.slice(0, 40))
  return `${shown} is not valid here. Names and text go in double quotes.`
}
