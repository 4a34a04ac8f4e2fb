import type { Bundle, RefFailure } from '../source/bundle.ts'
import type { FormFile } from '../source/folder-reader.ts'
import { SourceError } from '../source/read-source.ts'
import { lintSchema } from './lint-schema.ts'
import { unreadable, type LocatedFinding } from './lint-source.ts'
import { lintError, quote, lintWarning, type FixableFinding } from './finding.ts'

/** `path` is the file that it is in, from the forms folder. Its pointer and place are in that file. */
export type FileFinding = LocatedFinding & { path: string }

/** What is wrong with a form's file and with its parts: its own first, each in the order of its lines. */
export function lintFormFile(
  { name, content }: Pick<FormFile, 'name' | 'content'>,
  lint: (document: unknown) => FixableFinding[] = lintSchema,
): FileFinding[] {
  if (content instanceof SourceError) return [{ ...unreadable(content), path: name }]
  const problems = new Map<string, FileFinding>()
  for (const problem of [...lint(content.value), ...content.flattened.map(flattenedReference)]) {
    const placed = place(problem, content)
    problems.set(`${placed.path} ${placed.code} ${placed.pointer}`, placed)
  }
  const rank = ({ path }: FileFinding) => (path === name ? '' : path)
  return [...problems.values()].sort((a, b) => rank(a).localeCompare(rank(b), 'en') || a.offset - b.offset)
}

function flattenedReference(pointer: string): FixableFinding {
  return lintWarning(
    pointer,
    'ignored_keyword',
    'Across files this is read as a plain $ref, so no other file can extend it. Write $ref.',
  )
}

function place(problem: FixableFinding, bundle: Bundle): FileFinding {
  const failure = problem.code.endsWith('_ref') ? bundle.failures.get(problem.pointer) : undefined
  if (failure?.reason === 'unreadable') return { ...unreadable(failure.error), path: failure.path }
  return { ...(failure ? explain(failure) : problem), ...bundle.locate(problem.pointer) }
}

function explain({ reason, reference, path }: Exclude<RefFailure, { reason: 'unreadable' }>): FixableFinding {
  switch (reason) {
    case 'outside':
      return lintError(
        '',
        'remote_ref',
        `${quote(reference)} leads outside the forms folder, where nothing is read. Move the file into the folder, and give its path from this file.`,
      )
    case 'missing':
      return lintError(
        '',
        'broken_ref',
        `There is no file ${quote(path)} in the forms folder. The path in a $ref starts at the file that holds it.`,
      )
    case 'no_target':
      return lintError(
        '',
        'broken_ref',
        `${quote(reference)} points at no schema in ${quote(path)}. Correct the path or add the definition.`,
      )
  }
}
