import { useBuilder } from '../builder.ts'

export function LineLink({ pointer }: { pointer: string }) {
  const { lineOf, reveal, t } = useBuilder()
  return (
    <button type="button" className="studio-link" onClick={() => reveal(pointer)}>
      {t('builder:line', { line: lineOf(pointer) })}
    </button>
  )
}

/** Stands for what the builder cannot edit, and leads to where it is written. */
export function SourceCard({ text, pointer }: { text: string; pointer: string }) {
  return (
    <p className="studio-card">
      {text} <LineLink pointer={pointer} />
    </p>
  )
}
