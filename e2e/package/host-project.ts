import { test as base } from '@playwright/test'
import { spawn, spawnSync, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { stripVTControlCharacters } from 'node:util'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))
export const MANIFEST = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))

/** What an app that embeds a form would have of its own. */
const HOST_PACKAGES = [
  ...['react', 'react-dom', 'i18next', 'react-i18next', 'vite', 'typescript', '@playwright/test'],
  ...['@types/node', '@types/react', '@types/react-dom'],
]

function run(cwd: string, command: string, ...args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8' })
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`, { cause: error })
  return stdout
}

/** Someone else's project, outside the checkout, with the package installed in it. */
export class HostProject {
  readonly dir = mkdtempSync(join(tmpdir(), 'daxwaz-host-'))
  readonly #servers: ChildProcess[] = []

  /** `from` is anything that npm installs, such as a git URL. Without it, the checkout is packed. */
  install(from?: string): void {
    cpSync(fileURLToPath(new URL('host', import.meta.url)), this.dir, { recursive: true })
    this.write('package.json', JSON.stringify({ private: true, type: 'module' }))
    if (!from) run(ROOT, 'npm', 'pack', '--pack-destination', this.dir)
    const tarball = readdirSync(this.dir).find((name) => name.endsWith('.tgz'))
    const ranges = { ...MANIFEST.dependencies, ...MANIFEST.devDependencies }
    const packages = HOST_PACKAGES.map((name) => `${name}@${ranges[name]}`)
    run(this.dir, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', from ?? `./${tarball}`, ...packages)
  }

  write(path: string, text: string): void {
    writeFileSync(join(this.dir, path), text)
  }

  /** Runs an installed command, and gives what it printed. */
  run(command: string, ...args: string[]): string {
    return run(this.dir, command === 'node' ? process.execPath : this.#bin(command), ...args)
  }

  /** Starts an installed command, and resolves to the address that it prints. */
  serve(command: string, ...args: string[]): Promise<string> {
    const server = spawn(this.#bin(command), args, { cwd: this.dir, env: { PATH: process.env.PATH } })
    this.#servers.push(server)
    let printed = ''
    return new Promise((resolve, reject) => {
      server.stderr.on('data', (chunk) => (printed += chunk))
      server.stdout.on('data', (chunk) => {
        const address = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec(stripVTControlCharacters((printed += chunk)))
        if (address) resolve(address[0])
      })
      server.on('error', reject).on('exit', () => reject(new Error(`${command} stopped:\n${printed}`)))
    })
  }

  async remove(): Promise<void> {
    await Promise.all(this.#servers.map((server) => server.kill() && once(server, 'exit')))
    rmSync(this.dir, { recursive: true, force: true })
  }

  #bin(name: string): string {
    return join(this.dir, 'node_modules', '.bin', name)
  }
}

export const test = base.extend<object, { host: HostProject }>({
  host: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const host = new HostProject()
      try {
        host.install(process.env.INSTALL_FROM)
        await use(host)
      } finally {
        await host.remove()
      }
    },
    { scope: 'worker', timeout: 900_000 },
  ],
})
