import { statfs } from 'node:fs/promises'
import { expect, it, vi } from 'vitest'
import { serveCitizen } from './test-support/office.ts'

vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof import('node:fs/promises')>()
  return { ...real, statfs: vi.fn(real.statfs) }
})

it('makes /health 503 while the disk is full', async () => {
  const { citizen } = await serveCitizen()
  async function healthWith(blocks: number, bavail: number) {
    vi.mocked(statfs).mockResolvedValue({ blocks, bavail, bsize: 4096 } as never)
    return (await citizen.get('/health')).status
  }
  expect([await healthWith(1e6, 3), await healthWith(1e6, 1000), await healthWith(0, 0)]).toEqual([503, 200, 200])
})
