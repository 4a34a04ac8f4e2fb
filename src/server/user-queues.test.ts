import { setImmediate as nextTurn } from 'node:timers/promises'
import { expect, it } from 'vitest'
import { userQueues } from './user-queues.ts'

it('makes a user wait for their own turns alone, and counts an end once', async () => {
  const takeTurn = userQueues(1)
  const begun: string[] = []
  const end = await takeTurn('a')
  for (const user of ['a', 'a', 'b']) void takeTurn(user).then(() => begun.push(user))
  await nextTurn()
  expect(begun).toEqual(['b'])
  end()
  end()
  await nextTurn()
  expect(begun).toEqual(['b', 'a'])
})
