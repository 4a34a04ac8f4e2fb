export type Syntax = 'json' | 'yaml'

const YAML_START = /^(?:---(?:\s|$)|%YAML |-\s|(?:[\p{L}$_][\p{L}\p{N}$_ :.-]{0,200}|'[^']*'):(?:\s|$))/u
const QUOTED_KEY = /^"[^"]*":(?:\s|$)/

/** By a file's extension, or else by its text. */
export function syntaxOf(text: string, name = ''): Syntax {
  if (/\.ya?ml$/i.test(name)) return 'yaml'
  return /\.jsonc?$/i.test(name) || !looksLikeYaml(text) ? 'json' : 'yaml'
}

/** Whether a text starts as YAML usually does and JSON never can. */
export function looksLikeYaml(text: string): boolean {
  const first = /^[^\S\n]*([^\s#].*)/m.exec(text)?.[1]?.replace(/^\p{Cf}+\s*/u, '') ?? ''
  // JSON that has lost its opening brace starts with a quoted key too, and still has its closing one.
  return YAML_START.test(first) || (QUOTED_KEY.test(first) && !/[,{]\s*$/.test(first) && !text.trimEnd().endsWith('}'))
}
