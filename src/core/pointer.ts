import { member } from './json.ts'

const escaped = (key: string) => (/[~/]/.test(key) ? key.replace(/~/g, '~0').replace(/\//g, '~1') : key)

export function childPointer(pointer: string, ...keys: (string | number)[]): string {
  let path = pointer
  for (const key of keys) path += `/${typeof key === 'number' ? key : escaped(key)}`
  return path
}

export function pointerKeys(pointer: string): string[] {
  const keys = pointer.split('/').slice(1)
  return pointer.includes('~') ? keys.map((key) => key.replace(/~1/g, '/').replace(/~0/g, '~')) : keys
}

export function parentPointer(pointer: string): string {
  return pointer.slice(0, Math.max(0, pointer.lastIndexOf('/')))
}

export function valueAt(document: unknown, pointer: string): unknown {
  return pointerKeys(pointer).reduce(member, document)
}

export function isWithin(pointer: string, ancestor: string): boolean {
  return pointer === ancestor || pointer.startsWith(`${ancestor}/`)
}
