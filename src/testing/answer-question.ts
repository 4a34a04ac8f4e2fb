import type { Locator, Page } from '@playwright/test'
import { childPointer, isRecord, isSampleUpload, listOf, PROMISED_FILE } from '../core/tooling.ts'
import { question, withAttribute } from './read.ts'
import { sampleFile } from './sample-file.ts'
import { choiceValue, type ShownQuestion } from './shown-questions.ts'
import { answerFromList } from './answer-from-list.ts'

/** A path, the file itself, or `PROMISED_FILE`. */
export type FileAnswer = string | { name: string; mimeType: string; buffer: Buffer }

type Answering = (frame: Locator, answer: unknown, shown: ShownQuestion) => Promise<unknown>

const OWN = ':not([data-shapes] *)'
const asText = (answer: unknown) => (answer === null ? '' : choiceValue(answer))

const text: Answering = (frame, answer) => frame.locator(`:is(input, textarea)${OWN}`).fill(asText(answer))

const date: Answering = async (frame, answer) => {
  const written = answer instanceof Date ? answer.toISOString() : asText(answer)
  const parts = isRecord(answer) && !(answer instanceof Date) ? answer : undefined
  const boxes = parts ?? /^(?<year>\d+)-(?<month>\d+)-(?<day>\d+)(?:[T ](?<time>[\d:]+))?$/.exec(written)?.groups
  for (const box of await frame.locator('[data-part]').all()) {
    await box.fill(String(boxes?.[(await box.getAttribute('data-part')) ?? ''] ?? ''))
  }
  // Any other spelling is pasted whole, and the page spreads it over the boxes, in the form's own zone.
  if (!boxes) await frame.locator('[data-part="day"]').fill(written)
}

const month: Answering = async (frame, answer) => {
  const written = asText(answer)
  const stored = /^(?<year>\d{4})-(?<month>\d+)$/.exec(written)?.groups
  // Any other spelling goes whole into the first box, where the page reads it.
  const boxes = isRecord(answer) ? answer : (stored ?? { month: written })
  for (const part of ['month', 'year']) await frame.locator(`[data-part="${part}"]`).fill(asText(boxes[part] ?? null))
}

const choice: Answering = async (frame, answer, { choices, isSelect }) => {
  const index = choices.indexOf(choiceValue(answer))
  const clear = frame.locator(`[data-action="clear"]${OWN}`)
  if (isSelect) await frame.locator('select').selectOption({ index: index + 1 })
  else if (index >= 0) await frame.locator(`[type="radio"]${OWN}`).nth(index).check()
  else if ((await clear.count()) > 0) await clear.click()
}

const choices: Answering = async (frame, answer, shown) => {
  const wanted = [answer].flat().map(choiceValue)
  for (const [index, value] of shown.choices.entries()) {
    await frame.locator('[type="checkbox"]').nth(index).setChecked(wanted.includes(value))
  }
  const ticked = await frame.locator('[type="checkbox"]:checked').count()
  if (ticked < shown.choices.filter((value) => wanted.includes(value)).length)
    throw new Error(`${shown.pointer} does not take ${wanted.join(', ')} together, since one of them is exclusive.`)
}

const files: Answering = async (frame, answer, { pointer }) => {
  const remove = frame.locator('[data-upload] [data-action="remove"]')
  while ((await remove.count()) > 0) await remove.first().click()
  const promiseBox = frame.locator('[data-promise]')
  const isPromise = [answer].flat().includes(PROMISED_FILE)
  if ((await promiseBox.count()) > 0) await promiseBox.setChecked(isPromise)
  else if (isPromise) throw new Error(`${pointer} does not let its file be sent later.`)
  if (isPromise) return
  // One at a time, so that the answer lists them in the order given.
  for (const file of [answer].flat().filter(Boolean) as FileAnswer[]) {
    const picker = frame.locator('[type="file"]')
    await picker.setInputFiles(
      isSampleUpload(file) ? sampleFile((await picker.getAttribute('accept'))?.split(',')) : file,
    )
    await frame.locator('[data-upload="sending"]').waitFor({ state: 'detached' })
  }
}

const list: Answering = async (frame, answer, { pointer }) => {
  const row = (index: number) => frame.locator(withAttribute('data-row', childPointer(pointer, index)))
  const { length } = listOf(answer)
  for (let index = 0; index < length; index++) {
    // A list's own button comes after those of the lists inside its rows.
    if ((await row(index).count()) === 0) await frame.locator('[data-action="add"]').last().click()
  }
  const removeSurplus = row(length).locator(':scope > * > [data-action="remove"]')
  while ((await removeSurplus.count()) > 0) await removeSurplus.click()
}

const BY_KIND: Record<string, Answering> = {
  date,
  datetime: date,
  month,
  choice,
  choices,
  file: files,
  files,
  list,
  tick: (frame, answer) => frame.locator('[type="checkbox"]').setChecked(answer === true),
  group: async (frame, answer, { isClosed }) => isClosed && answer && frame.locator('[data-action="open"]').click(),
  note: async () => undefined,
}

/** Gives one question its answer. For a group or a list that only makes room for the questions inside. */
export async function answerQuestion(page: Page, shown: ShownQuestion, answer: unknown): Promise<void> {
  if (!shown.isLocked)
    await (shown.isListed ? answerFromList : (BY_KIND[shown.kind] ?? text))(
      question(page, shown.pointer),
      answer,
      shown,
    )
}
