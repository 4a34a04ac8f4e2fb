import { expect, it } from 'vitest'
import { findAmbiguousRepeat } from './backtracking.ts'

it.each([
  ['^(a+)+$', '(a+)+'],
  ['^(a*)*b$', '(a*)*'],
  ['^(\\w+\\s?)*$', '(\\w+\\s?)*'],
  ['^x(a|aa)+$', '(a|aa)+'],
  ['^(\\d|[0-5])*$', '(\\d|[0-5])*'],
  ['^(.*,)+z$', '(.*,)+'],
  ['^(\\d{1,3},?)+$', '(\\d{1,3},?)+'],
  ['^([\\u0600-\\u06ff]+ ?){1,20}$', '([\\u0600-\\u06ff]+ ?){1,20}'],
  ['^(?=(\\p{L}+ *)+$)', '(\\p{L}+ *)+'],
  ['^\\w+([\\.\\-]?\\w+)*@\\w+$', '([\\.\\-]?\\w+)*'],
])('finds the repeat in %s that can match the same text in two ways', (pattern, repeat) => {
  expect(findAmbiguousRepeat(pattern)).toBe(repeat)
})

it.each([
  '^[0-9]{12}$',
  '^([a-z]+-)*[a-z]+$',
  '^\\p{L}+( \\p{L}+)*$',
  '^(\\d{3})+$',
  '^\\d{1,3}(,\\d{3})*(\\.\\d+)?$',
  '^(ab|ac)+$',
  '^([^"\\\\]|\\\\.)*$',
  '^(\\d+\\.){3}\\d+$',
  '^((?!x).)*$',
  `^${'('.repeat(30)}ab${'){6}'.repeat(29)})+$`,
])('passes %s', (pattern) => {
  expect(findAmbiguousRepeat(pattern)).toBeUndefined()
})
