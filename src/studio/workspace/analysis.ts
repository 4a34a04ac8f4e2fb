import { lintSource, readForm, tryReading, type Form, type LocatedFinding, type Source } from '../../core/tooling.ts'
import type { TextChange } from '../../authoring/edits/text-change.ts'

export interface EditorFinding extends LocatedFinding {
  fix?: { meant: string; change: TextChange }
}

/** All that the studio knows of one version of the text. */
export interface Analysis {
  text: string
  /** Absent while the text cannot be read. */
  source?: Source
  findings: EditorFinding[]
  /** The latest version that could be shown as a form. */
  preview?: { text: string; form: Form }
  isPreviewStale: boolean
}

export function analyse(text: string, before?: Analysis): Analysis {
  const read = tryReading(text)
  if ('problem' in read) return { text, findings: [read.problem], preview: before?.preview, isPreviewStale: true }

  const { source } = read
  const findings = lintSource(source).map((finding) => ({ ...finding, fix: fixFor(finding, source) }))
  const form = readForm(source.value)
  const isPreviewStale = form.schema.faults.length > 0
  return { text, source, findings, preview: isPreviewStale ? before?.preview : { text, form }, isPreviewStale }
}

const TOKENS = {
  json: { name: /^"(?:[^"\\]|\\.)*"\s*:\s*/, string: /^"(?:[^"\\]|\\.)*"/ },
  yaml: { name: /^.*?:\s+/, string: /^(?:"(?:[^"\\]|\\.)*"|'[^']*'|.+?(?=:\s|$))/ },
}

/** A finding's mark covers a name, a value or both; its correction replaces one of the two. */
function fixFor({ correction, offset, length }: LocatedFinding, { text, syntax }: Source): EditorFinding['fix'] {
  if (!correction) return undefined
  const marked = text.slice(offset, offset + length)
  const start = 'key' in correction ? 0 : (TOKENS[syntax].name.exec(marked)?.[0].length ?? 0)
  const old = TOKENS[syntax].string.exec(marked.slice(start))?.[0]
  if (old === undefined) return undefined
  const meant = 'key' in correction ? correction.key : correction.value
  const needsNoQuotes = syntax === 'yaml' && /^(?!(true|false|null)$)[a-z_$][\w$-]*$/i.test(meant)
  const insert = needsNoQuotes ? meant : JSON.stringify(meant)
  return {
    meant,
    change: { from: offset + start, to: offset + start + old.length, insert },
  }
}
