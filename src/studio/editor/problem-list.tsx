import { useState } from 'react'
import { Drawer } from '../controls/drawer.tsx'
import type { Problem } from '../workspace/analysis.ts'

const SHOWN = 200

interface ProblemListProps {
  problems: Problem[]
  onReveal(offset: number): void
  onFix(problem: Problem): void
}

export function ProblemList({ problems, onReveal, onFix }: ProblemListProps) {
  const [isOpen, setOpen] = useState(true)
  const errors = problems.filter(({ severity }) => severity === 'error')
  const warnings = problems.filter(({ severity }) => severity === 'warning')
  const head = (
    <>
      <h2>Problems</h2>
      <p role="status" className="studio-verdict" data-severity={(errors[0] ?? warnings[0])?.severity ?? 'none'}>
        {verdict(errors.length, warnings.length)}
      </p>
    </>
  )
  if (problems.length === 0) return <div className="studio-drawer studio-bar">{head}</div>
  return (
    <Drawer name="problems" head={head} isOpen={isOpen} onToggle={setOpen}>
      <ul className="studio-problems" aria-label="Problems">
        {[...errors, ...warnings].slice(0, SHOWN).map((problem) => (
          <li key={`${problem.code} ${problem.pointer}`}>
            <button type="button" className="studio-problem" onClick={() => onReveal(problem.offset)}>
              <strong data-severity={problem.severity}>{problem.severity === 'error' ? 'Error' : 'Warning'}</strong>{' '}
              <span className="studio-place">Line {problem.line}</span> <span>{problem.message}</span>
            </button>
            {problem.fix && (
              <button
                type="button"
                className="studio-button"
                aria-label={`Fix: ${problem.fix.label}`}
                title={problem.fix.label}
                onClick={() => onFix(problem)}
              >
                Fix
              </button>
            )}
          </li>
        ))}
        {problems.length > SHOWN && (
          <li className="studio-empty">{problems.length - SHOWN} more are marked in the schema.</li>
        )}
      </ul>
    </Drawer>
  )
}

function verdict(errors: number, warnings: number): string {
  const counted = (count: number, noun: string) => (count === 0 ? [] : [`${count} ${noun}${count === 1 ? '' : 's'}`])
  const counts = [...counted(errors, 'error'), ...counted(warnings, 'warning')].join(', ') || 'None'
  return `${counts}. ${errors > 0 ? 'A server would not offer this form.' : 'The form can be served.'}`
}
