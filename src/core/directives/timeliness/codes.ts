import { findingsWith } from '../../lint/finding.ts'

export const CODES = ['bad_bound', 'bad_date_format', 'impossible_range', 'unknown_placeholder'] as const

export const { lintError, lintWarning } = findingsWith<typeof CODES>()
