import fc from 'fast-check'
import { expect, test } from 'vitest'
import { checkTypes, UNKNOWN } from './check-types.ts'
import { FUNCTIONS } from './functions.ts'
import { interpret } from './interpret.ts'
import { ResultTooLong } from './numbers.ts'
import { parseExpression } from './parse.ts'
import { ExpressionSyntaxError, OPERATOR_LEVELS } from './syntax.ts'
import { fromJson, toJson } from './values.ts'

test.each([
  ['', 0, 'expected a value, but found the end'],
  ['a +', 3, 'expected a value, but found the end'],
  ['a b', 2, 'expected an operator, but found "b"'],
  ['a = 1', 2, '"=" has no meaning here'],
  ['a === 1', 4, '"=" has no meaning here'],
  ['a ** 2', 3, 'expected a value, but found "*"'],
  ['a; b', 1, '";" has no meaning here'],
  ['sum(a b)', 6, 'expected "," or ")", but found "b"'],
  ['(a', 2, 'expected ")", but found the end'],
  ['a ? b', 5, 'expected ":", but found the end'],
  ["a == 'x", 5, 'this quote is not closed'],
  ['a.b()', 3, 'expected an operator, but found "("'],
  ['a[0]', 1, 'expected an operator, but found "["'],
  ['answer(a)', 7, 'expected a selector in quotes, but found "a"'],
  ["answer('a..b')", 0, '"a..b" is not a selector'],
  ['1+'.repeat(500) + '1', 1000, 'it is longer than 1000 characters'],
  ['('.repeat(33) + '1' + ')'.repeat(33), 33, 'it is nested more than 32 deep'],
  ['!'.repeat(900) + 'a', 33, 'it is nested more than 32 deep'],
])('says where %.20s goes wrong', (source, at, message) => {
  expect(parseExpression(source)).toMatchObject({ at, message })
})

test('reads an expression at its limits', () => {
  for (const source of ['1+'.repeat(499) + '11', '('.repeat(32) + '1' + ')'.repeat(32)])
    expect(parseExpression(source)).not.toBeInstanceOf(ExpressionSyntaxError)
})

test('reads Kurdish names, with the marks and spaces that editors leave around them', () => {
  expect(parseExpression('\u200fکەس.تەمەن\u200e\u00a0\r\n')).toMatchObject({ keys: ['کەس', 'تەمەن'] })
})

test('any text gives a value, or an error with a place in it', () => {
  const word = fc.constantFrom(
    ...['a', 'b.c', '0', '7', '0.5', '9'.repeat(60), "'x'", "'2027-02-30'", "'0000-01-01'", "'10:00'", 'true'],
    ...['constructor', '__proto__', "answer('../a')"],
  )
  const { wellFormed } = fc.letrec((tie) => {
    const part = tie('wellFormed')
    const parts = fc.array(part, { maxLength: 3 })
    const name = fc.constantFrom(...Object.keys(FUNCTIONS), 'toString')
    return {
      wellFormed: fc.oneof(
        { maxDepth: 3 },
        word,
        fc.tuple(part, fc.constantFrom(...OPERATOR_LEVELS.flat()), part).map((words) => `(${words.join(' ')})`),
        fc.tuple(name, parts).map(([called, args]) => `${called}(${args.join()})`),
        fc.tuple(part, part, part).map(([a, b, c]) => `!${a} ? -${b} : ${c}`),
        parts.map((entries) => `[${entries.join()}]`),
      ),
    }
  })
  const damaged = fc
    .tuple(wellFormed, fc.nat(40), fc.nat(3), fc.string({ unit: 'binary', maxLength: 2 }))
    .map(([text, at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut))
  const tally = { refused: 0, missing: 0, valued: 0 }
  const ignore = () => undefined

  const property = fc.property(fc.oneof(wellFormed, damaged, fc.string()), fc.jsonValue(), (source, answer) => {
    const expression = parseExpression(source)
    if (expression instanceof ExpressionSyntaxError) {
      tally.refused++
      return expression.at >= 0 && expression.at <= source.length
    }
    checkTypes(expression, { typeOfReference: () => UNKNOWN, unknownFunction: ignore, wrongType: ignore })
    try {
      const calendar = { zone: 'Asia/Baghdad', today: '2027-03-01' }
      const value = interpret(expression, () => fromJson(answer), calendar)
      tally[toJson(value, true) === undefined ? 'missing' : 'valued']++
      return true
    } catch (error) {
      return error instanceof ResultTooLong
    }
  })
  fc.assert(property, { seed: Number(process.env.PROPERTY_SEED ?? 2026), numRuns: 4000 })
  expect(Math.min(...Object.values(tally))).toBeGreaterThan(400)
})
