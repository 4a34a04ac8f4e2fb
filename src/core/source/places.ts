import type { SourcePlace } from './source-error.ts'

export type PlaceFinder = (offset: number, length?: number) => SourcePlace

/** Turns offsets into lines and columns. The lines are indexed once, since a file may have thousands of findings. */
export function placesIn(text: string): PlaceFinder {
  let lineStarts: number[] | undefined
  return (offset, length = 1) => {
    lineStarts ??= [0, ...Array.from(text.matchAll(/\n/g), (match) => match.index + 1)]
    let [low, high] = [0, lineStarts.length - 1]
    while (low < high) {
      const middle = Math.ceil((low + high) / 2)
      if ((lineStarts[middle] ?? 0) <= offset) low = middle
      else high = middle - 1
    }
    const column = offset - (lineStarts[low] ?? 0) + 1
    return { line: low + 1, column, offset, length: Math.max(0, Math.min(length, text.length - offset)) }
  }
}
