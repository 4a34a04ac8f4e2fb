import type { ReactNode } from 'react'

/** What the core says about a file, which it says only in English. */
export function English({ children }: { children: ReactNode }) {
  return (
    <span className="studio-english" lang="en" dir="ltr">
      {children}
    </span>
  )
}
