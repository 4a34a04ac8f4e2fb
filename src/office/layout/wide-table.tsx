import type { ReactNode } from 'react'

interface Props {
  label: string
  headings: string[]
  className?: string
  /** The rows. */
  children: ReactNode
}

/** In a narrow window it scrolls by itself, also by keyboard, and the page does not. */
export function WideTable({ label, headings, className, children }: Props) {
  return (
    <div className="office-table" role="group" aria-label={label} tabIndex={0}>
      <table className={className}>
        <thead>
          <tr>
            {headings.map((heading, index) => (
              <th key={index} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  )
}
