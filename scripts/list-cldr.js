// Writes the built-in lists from the CLDR data in Node, since browsers have no Sorani names of their own.
import { writeFileSync } from 'node:fs'
import { format } from 'prettier'

const TARGET = 'src/core/lists/built-in.generated.ts'

/** CLDR's regions that ISO 3166-1 does not assign. Kosovo, XK, is kept. */
const NOT_COUNTRIES = 'AC CP CQ DG EA EU EZ IC QO TA UN XA XB ZZ'.split(' ')

/** ISO 4217's currencies in circulation. CLDR also names those that have been withdrawn. */
const CURRENCIES =
  `AED AFN ALL AMD AOA ARS AUD AWG AZN BAM BBD BDT BHD BIF BMD BND BOB BRL BSD BTN BWP BYN BZD CAD CDF CHF
  CLP CNY COP CRC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD GNF GTQ GYD HKD HNL HTG HUF IDR
  ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT MOP
  MRU MUR MVR MWK MXN MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RON RSD RUB RWF SAR SBD SCR SDG
  SEK SGD SHP SLE SOS SRD SSP STN SVC SYP SZL THB TJS TMT TND TOP TRY TTD TWD TZS UAH UGX USD UYU UZS VES VND VUV WST XAF
  XCD XCG XOF XPF YER ZAR ZMW ZWG`.split(/\s+/)

const nameOf = (language, type, code) => new Intl.DisplayNames(language, { type, fallback: 'none' }).of(code)

const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ']
const countries = letters
  .flatMap((first) => letters.map((second) => first + second))
  .filter((code) => nameOf('en', 'region', code) && !NOT_COUNTRIES.includes(code))
  .filter((code) => new Intl.Locale(`und-${code}`).region === code)

function rowsOf(type, codes) {
  const named = (language, code) => (nameOf(language, type, code) === code ? undefined : nameOf(language, type, code))
  return codes
    .map((value) => ({ value, ckb: named('ckb', value), ar: named('ar', value), en: named('en', value) ?? value }))
    .sort((a, b) => a.en.localeCompare(b.en, 'en'))
}

const lists = { countries: rowsOf('region', countries), currencies: rowsOf('currency', CURRENCIES) }
const source = `// Written by scripts/list-cldr.js from Unicode CLDR ${process.versions.cldr}, © Unicode, Inc., under the Unicode License v3.
import type { Lists } from './list.ts'

export const BUILT_IN_LISTS: Lists = ${JSON.stringify(lists)}`
writeFileSync(TARGET, await format(source, { parser: 'typescript', semi: false, singleQuote: true, printWidth: 120 }))
