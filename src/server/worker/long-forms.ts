// Merely to read a long form's schema holds up the event loop, so the main thread keeps only a summary of it.
import { compileForm, openingAt, readForm, type CompiledForm, type FormDocument } from '../../core/tooling.ts'
import { runOnce } from './run-once.ts'
import type { FormSummary } from './tasks.ts'
import { formSize, isLongForm } from './work-size.ts'

const summaries = new WeakMap<FormDocument, FormSummary>()

/** Reads the schema only once something is asked of it that the summary cannot tell. */
export function compileLazily(summary: FormSummary): CompiledForm {
  const { members, directives, zone, hasRenames } = summary
  summaries.set(members.document, summary)
  const known: Partial<CompiledForm> = {
    ...members,
    isOpen: (now = new Date()) => openingAt(directives.__open, zone, now).state === 'open',
    ...(!hasRenames && { withCurrentNames: (answers) => answers }),
  }
  let whole: CompiledForm | undefined
  return new Proxy(known as CompiledForm, {
    get(_known, key: keyof CompiledForm | 'then') {
      // `await` looks for this on whatever it is given.
      if (key === 'then') return undefined
      return key in known ? known[key] : (whole ??= compileForm(members.document))[key]
    },
  })
}

export function rootDirective(document: FormDocument, name: keyof FormSummary['directives']): unknown {
  const summary = summaries.get(document)
  return summary ? summary.directives[name] : readForm(document).directive(name)
}

export const sizeOf = (document: FormDocument) => summaries.get(document)?.size ?? formSize(document)

/** For a version that was stored. */
export async function compileStored(document: FormDocument): Promise<CompiledForm> {
  return isLongForm(document) ? compileLazily(await runOnce('summarise', document)) : compileForm(document)
}
