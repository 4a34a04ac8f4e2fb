import { tightest } from '../../evaluate/spec/spec.ts'
import { branchNodes, reachableNodes, type SchemaNode } from '../../schema/node.ts'
import { limitsIn } from '../clues.ts'
import type { Prompt } from './prompt.ts'
import { textsMatching } from './text-matching.ts'

const LONGEST = 20_000
/** How many texts are made from a pattern in search of those that pass the question's other keywords too. */
const TRIES = 300

const digits = (serial: number, length: number) => String(serial % 10 ** length).padStart(length, '0')

/** Addresses are those that RFC 2606 and RFC 5737 keep for examples. */
function textsInFormat(format: unknown, serial: number): string[] {
  const address = [`https://example.org/${serial}`]
  const byFormat: Record<string, string[]> = {
    email: [`sample${serial}@example.org`, `s${serial}@a.test`],
    uri: address,
    url: address,
    'uri-reference': address,
    'uri-template': address,
    hostname: [`sample${serial}.example.org`],
    ipv4: [`192.0.2.${serial % 256}`],
    ipv6: [`2001:db8::${digits(serial, 4)}`],
    uuid: [`123e4567-e89b-42d3-a456-${digits(serial, 12)}`],
    duration: [`P${serial}D`],
    'json-pointer': [`/sample/${serial}`],
    'json-pointer-uri-fragment': [`#/sample/${serial}`],
    'relative-json-pointer': [`0/sample/${serial}`],
    byte: [btoa(`Sample ${serial}`)],
    date: [`2020-03-${digits((serial % 28) + 1, 2)}`],
    time: ['09:30:00'],
    'iso-time': ['09:30:00'],
    'date-time': ['2020-03-21T09:30:00+03:00'],
    'iso-date-time': ['2020-03-21T09:30:00+03:00'],
  }
  return typeof format === 'string' && Object.hasOwn(byFormat, format) ? (byFormat[format] ?? []) : []
}

function iraqiIban(serial: number): string {
  const account = `NBIQ850${digits(serial, 12)}`
  const asNumber = BigInt([...`${account}IQ00`].map((character) => parseInt(character, 36)).join(''))
  return `IQ${digits(98 - Number(asNumber % 97n), 2)}${account}`
}

function textsForInput(input: unknown, serial: number): string[] {
  if (input === 'iban') return [iraqiIban(serial), 'GB82WEST12345698765432', 'DE89370400440532013000']
  if (input !== 'phone') return []
  return ['+964750123', '+964770123', '+964780123', '+96466223', '+44740012'].map((start) => start + digits(serial, 4))
}

const ofLength = (length: number, serial: number) =>
  length < 9
    ? serial.toString(36).padStart(length, 'x').slice(-length)
    : `Sample${serial}`.padEnd(Math.min(length, LONGEST), 'x').slice(0, length)

function* textsFor(nodes: SchemaNode[], prompt: Prompt, wanted: number): Generator<string> {
  const { spec, serial, random } = prompt
  const [min, max] = [tightest(spec, 'minLength') ?? 1, tightest(spec, 'maxLength') ?? LONGEST]
  for (const { assertions } of nodes) {
    yield* textsInFormat(assertions.format, serial)
    if (typeof assertions.pattern !== 'string') continue
    let found = 0
    for (const text of textsMatching(assertions.pattern, Math.min(max, Math.max(min, 6)), random, TRIES)) {
      if (text.trim() === '' || !prompt.passes(text)) continue
      yield text
      if (++found === wanted) break
    }
  }
}

export function* texts(prompt: Prompt): Generator<string> {
  const { spec, tests, serial, related = [] } = prompt
  const own = reachableNodes(spec.nodes, branchNodes)
  const others = tests.filter((node) => !own.includes(node))
  yield* textsForInput(spec.input, serial)
  if (!spec.input) yield `Sample ${serial}`
  yield* textsFor(own, prompt, spec.input ? 40 : 4)
  yield* textsFor(others, prompt, 2)
  yield* related.filter((value) => typeof value === 'string')
  const lengths = [
    ...limitsIn([...own, ...others], ['minLength', 'maxLength']),
    ...related.filter(Number.isInteger).map(Number),
  ]
  for (const length of [7, ...lengths.flatMap((limit) => [limit, limit + 1, limit - 1])])
    if (length > 0 && length <= LONGEST) yield ofLength(length, serial)
}
