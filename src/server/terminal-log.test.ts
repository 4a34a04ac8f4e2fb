import { describe, expect, it } from 'vitest'
import { createLog } from './log.ts'
import { terminalLog } from './terminal-log.ts'

function setUp(isBrief: boolean) {
  const lines: string[] = []
  return { lines, log: createLog('info', terminalLog({ write: (line) => lines.push(line) }, isBrief)) }
}

const REQUEST = { method: 'GET', path: '/api/forms', status: 200, ms: 3 }

describe('the log on a terminal', () => {
  it('keeps to warnings and errors, in words', () => {
    const { lines, log } = setUp(true)
    log.info(REQUEST, 'request')
    log.info({ form: 'a', version: '1f', warnings: [] }, 'A form is offered')
    log.info({ form: 'b', version: '1f', warnings: ['b.json:3:1 No label'] }, 'A form is offered, with 1 warnings')
    log.error({ file: 'c.json', errors: ['one', 'two'] }, 'A form has errors')
    log.warn({ reason: 'no\n\x1b[2Jreply' }, 'A sign-in failed')
    log.error({ err: new Error('The disk is full') }, 'A request failed')
    expect(lines).toEqual([
      'Warning: A form is offered, with 1 warnings (form: b)\n  b.json:3:1 No label\n',
      'Error: A form has errors (file: c.json)\n  one\n  two\n',
      'Warning: A sign-in failed (reason: no  [2Jreply)\n',
      expect.stringMatching(/^Error: A request failed\n {2}The disk is full\n +at /),
    ])
  })

  it('shows every line once a level was asked for', () => {
    const { lines, log } = setUp(false)
    log.info(REQUEST, 'request')
    log.info('Stopped')
    expect(lines).toEqual(['GET /api/forms 200 3 ms\n', 'Stopped\n'])
  })
})
