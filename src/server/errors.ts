/** Something that the operator can put right. The command line prints its message, and no stack. */
export class OperatorError extends Error {
  override name = 'OperatorError'
}

/** The database or the file store cannot be used just now. The same request may succeed later. */
export class StorageUnavailable extends Error {
  override name = 'StorageUnavailable'

  constructor(what: string, cause: unknown) {
    super(`${what} is unavailable: ${describeError(cause)}`)
  }
}

export class ScannerUnavailable extends StorageUnavailable {
  override name = 'ScannerUnavailable'

  constructor(cause: unknown) {
    super('The virus scanner', cause)
  }
}

/** Whether an error lies in the surroundings, such as a full disk, and is no bug for which a stack would help. */
export function isForOperator(error: unknown): error is Error {
  return (
    error instanceof OperatorError ||
    error instanceof StorageUnavailable ||
    (error instanceof Error && 'syscall' in error)
  )
}

/** An error's message with that of its causes, which is where `fetch` keeps the reason. */
export function describeError(error: unknown): string {
  if (error instanceof AggregateError && !error.message) return describeError(error.errors[0])
  if (!(error instanceof Error)) return String(error)
  // A parser's message quotes what it was reading, which may be a token or an answer.
  const hasTellableCause = error.cause instanceof Error && !(error.cause instanceof SyntaxError)
  return hasTellableCause ? `${error.message} (${describeError(error.cause)})` : error.message
}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined
}
