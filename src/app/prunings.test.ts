import { expect, test } from 'vitest'
import { pruned } from '../../scripts/vite/prune.ts'

const pruning = { module: 'library.js', methods: { Client: ['unused'] }, values: { 'this.debug': 'false' } }

test('a pruning leaves out methods and fixes values', () => {
  const source = 'class Client { unused() {} used() { return this.debug } }'
  expect(pruned(source, pruning)).toBe('class Client {  used() { return false } }')
})

test('a pruning fails, naming what the library no longer has', () => {
  expect(() => pruned('class Client { used() {} }', pruning)).toThrow('no longer has Client.unused, this.debug.')
})
