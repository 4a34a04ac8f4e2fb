import { pino, type DestinationStream, type Logger } from 'pino'
import { describeError, errorCode } from './errors.ts'

export type Log = Logger

/** JSON lines on standard error. */
export function createLog(level: string, destination: DestinationStream = pino.destination(2)): Log {
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: {
        // Libraries hang replies and rows on their errors, so only these parts are ever written.
        err: (error: unknown) => ({
          message: describeError(error),
          code: errorCode(error),
          stack: error instanceof Error ? error.stack : undefined,
        }),
      },
    },
    destination,
  )
}
