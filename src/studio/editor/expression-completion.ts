import { snippet, type CompletionResult } from '@codemirror/autocomplete'
import { getLocation, parse } from 'jsonc-parser'
import {
  childPointer,
  DIRECTIVE_DEFINITIONS,
  isWrapped,
  outline,
  readSchema,
  suggestInExpression,
  toDocument,
} from '../../core/tooling.ts'
import { englishElement } from './editor-texts.ts'
import { placeInSchema } from './schema-place.ts'

/** Names and functions, if the string that opens at `start` is an expression. They replace one word, not the string. */
export function completeExpression(text: string, start: number, offset: number): CompletionResult | undefined {
  const { path, isAtPropertyKey } = getLocation(text, offset)
  const whole: unknown = parse(text)
  const { node, rest } = placeInSchema(path.slice(isWrapped(whole) ? 1 : 0))
  const [keyword, directive, ...optionPath] = rest
  const definition = keyword === '__metadata' ? DIRECTIVE_DEFINITIONS.get(String(directive)) : undefined
  if (isAtPropertyKey || !definition?.isExpression?.(optionPath)) return undefined

  const slots = outline(readSchema(toDocument(whole).schema).root)
  const pointer = childPointer('', ...node)
  const here = slots.find(({ nodes }) => nodes.some((candidate) => candidate.pointer === pointer)) ?? slots[0]
  const { word, suggestions } = suggestInExpression(text.slice(start + 1, offset), here)
  return {
    from: offset - word.length,
    options: suggestions.map(({ name, signature }) =>
      signature
        ? {
            label: name,
            detail: signature.usage,
            info: () => englishElement(signature.description),
            apply: snippet(`${name}(\${})`),
          }
        : { label: name, boost: 1 },
    ),
  }
}
