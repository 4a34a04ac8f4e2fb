import { expect, it } from 'vitest'
import { report } from './forms.ts'

/** A name, a schema, its one finding's severity, code and pointer, and words from the message. */
type Case = [name: string, schema: unknown, finding: string, words: string]

export function itFinds(cases: Case[]) {
  it.each(cases)('finds %s', (_name, schema, finding, words) => {
    const lines = report(schema)
    expect(lines.map((line) => line.slice(0, line.indexOf(': ')))).toEqual([finding])
    expect(lines[0]).toContain(words)
  })
}

export function itPasses(cases: [name: string, schema: unknown][]) {
  it.each(cases)('passes %s', (_name, schema) => {
    expect(report(schema)).toEqual([])
  })
}
