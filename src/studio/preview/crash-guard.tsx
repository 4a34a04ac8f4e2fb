import { Component, type ReactNode } from 'react'
import { English } from '../language/english.tsx'

interface Props {
  /** When this changes, drawing is tried again. */
  attempt: unknown
  /** Said in place of the form. */
  apology: string
  children: ReactNode
}

interface State {
  attempt?: unknown
  failure?: string
}

/** Keeps a form that cannot be drawn from taking the editor, and the author's work, off the screen. */
export class CrashGuard extends Component<Props, State> {
  override state: State = {}

  static getDerivedStateFromError(error: unknown): State {
    return { failure: String(error) }
  }

  static getDerivedStateFromProps({ attempt }: Props, state: State): State | null {
    return attempt === state.attempt ? null : { attempt, failure: undefined }
  }

  override render() {
    if (this.state.failure === undefined) return this.props.children
    return (
      <p role="alert">
        {this.props.apology} <English>{this.state.failure}</English>
      </p>
    )
  }
}
