import { Component, type ReactNode } from 'react'

interface Props {
  /** When this changes, drawing is tried again. */
  attempt: unknown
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
        This form could not be drawn, and will be tried again after the next edit. {this.state.failure}
      </p>
    )
  }
}
