import { expect } from '@playwright/test'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createServer, type AddressInfo } from 'node:net'
import type { Browser } from './browser.ts'

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address() as AddressInfo
  await once(server.close(), 'close')
  return port
}

/** WebKitGTK under a virtual display, by the W3C WebDriver protocol. */
export async function launchWebKit(): Promise<Browser> {
  const port = await freePort()
  // In a group of its own, so that the display and the browser end with it.
  const driver = spawn('xvfb-run', ['--auto-servernum', 'WebKitWebDriver', '--host=127.0.0.1', `--port=${port}`], {
    detached: true,
    stdio: 'ignore',
  })
  await once(driver, 'spawn')
  const stop = () => void (driver.pid && driver.exitCode === null && process.kill(-driver.pid))

  async function command<T>(path: string, body?: object, method = body ? 'POST' : 'GET'): Promise<T> {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) })
    const { value } = (await response.json()) as { value: T }
    if (!response.ok) throw new Error(`${path}: ${JSON.stringify(value)}`)
    return value
  }

  async function startSession(): Promise<string> {
    await expect(() => command('/status'), 'WebKitWebDriver starts').toPass({ timeout: 30_000 })
    const capabilities = { alwaysMatch: { pageLoadStrategy: 'none' } }
    return `/session/${(await command<{ sessionId: string }>('/session', { capabilities })).sessionId}`
  }
  const session = await startSession().catch((error: unknown) => {
    stop()
    throw error
  })

  async function element(value: string): Promise<string> {
    const reference = await command<Record<string, string>>(`${session}/element`, { using: 'css selector', value })
    return `${session}/element/${Object.values(reference).join()}`
  }
  const press = (value: string) => ['keyDown', 'keyUp'].map((type) => ({ type, value }))
  return {
    evaluate: (expression) => command(`${session}/execute/sync`, { script: `return ${expression}`, args: [] }),
    visit: (url) => command(`${session}/url`, { url }),
    click: async (selector) => command(`${await element(selector)}/click`, {}),
    type: (text) =>
      command(`${session}/actions`, { actions: [{ type: 'key', id: 'keys', actions: [...text].flatMap(press) }] }),
    attach: async (selector, text) => command(`${await element(selector)}/value`, { text }),
    close: async () => void (await command(session, undefined, 'DELETE').finally(stop)),
  }
}
