import { readSelector } from '../evaluate/links/selectors.ts'
import { readDecimal } from './numbers.ts'
import { EXPRESSION_LIMITS, ExpressionSyntaxError, OPERATOR_LEVELS, type Expression } from './syntax.ts'
import { tokenize, type Token } from './tokens.ts'

/** Reads an expression, or says where and why it cannot be read. */
export function parseExpression(source: string): Expression | ExpressionSyntaxError {
  const { length } = EXPRESSION_LIMITS
  if (source.length > length) return new ExpressionSyntaxError(`it is longer than ${length} characters`, length)
  try {
    return new Parser(source).whole()
  } catch (error) {
    if (error instanceof ExpressionSyntaxError) return error
    throw error
  }
}

const unquote = (text: string) =>
  text.slice(1, -1).replace(/\\([^])/g, (_, escaped: string) => (escaped === 'n' ? '\n' : escaped))

class Parser {
  readonly #tokens: Token[]
  readonly #end: Token
  #position = 0
  #depth = 0

  constructor(source: string) {
    this.#tokens = tokenize(source)
    this.#end = { kind: 'end', text: '', at: source.length }
  }

  whole(): Expression {
    const expression = this.#conditional()
    if (this.#next.kind !== 'end') this.#fail('an operator')
    return expression
  }

  get #next(): Token {
    return this.#tokens[this.#position] ?? this.#end
  }

  #fail(expected: string): never {
    const { kind, text, at } = this.#next
    const found = kind === 'end' ? 'the end' : `"${text}"`
    throw new ExpressionSyntaxError(`expected ${expected}, but found ${found}`, at)
  }

  /** Moves past the next token if it is one of these. */
  #accept<Text extends string>(...symbols: readonly Text[]): Text | undefined {
    const symbol = symbols.find((candidate) => candidate === this.#next.text)
    if (symbol) this.#position++
    return symbol
  }

  #expect(symbol: string): void {
    if (!this.#accept(symbol)) this.#fail(`"${symbol}"`)
  }

  #take(kind: Token['kind'], expected: string): string {
    const token = this.#next
    if (token.kind !== kind) this.#fail(expected)
    this.#position++
    return token.text
  }

  #nested(read: () => Expression = () => this.#conditional()): Expression {
    const { depth } = EXPRESSION_LIMITS
    if (++this.#depth > depth) throw new ExpressionSyntaxError(`it is nested more than ${depth} deep`, this.#next.at)
    const expression = read()
    this.#depth--
    return expression
  }

  #conditional(): Expression {
    const test = this.#binary(0)
    const { at } = this.#next
    if (!this.#accept('?')) return test
    const consequent = this.#nested()
    this.#expect(':')
    return { kind: 'conditional', at, test, consequent, alternate: this.#nested() }
  }

  #binary(level: number): Expression {
    const operators = OPERATOR_LEVELS[level]
    if (!operators) return this.#unary()
    let left = this.#binary(level + 1)
    for (;;) {
      const { at } = this.#next
      const operator = this.#accept(...operators)
      if (!operator) return left
      left = { kind: 'binary', at, operator, left, right: this.#binary(level + 1) }
    }
  }

  #unary(): Expression {
    const { at } = this.#next
    const operator = this.#accept('-', '!')
    return operator ? { kind: 'unary', at, operator, operand: this.#nested(() => this.#unary()) } : this.#value()
  }

  #value(): Expression {
    const { kind, at } = this.#next
    if (this.#accept('[')) return { kind: 'list', at, entries: this.#listUntil(']') }
    if (this.#accept('(')) {
      const inner = this.#nested()
      this.#expect(')')
      return inner
    }
    if (kind === 'number') return { kind: 'literal', at, value: readDecimal(this.#take(kind, 'a number')) }
    if (kind === 'text') return { kind: 'literal', at, value: unquote(this.#take(kind, 'text')) }

    const name = this.#take('name', 'a value')
    if (name === 'true' || name === 'false') return { kind: 'literal', at, value: name === 'true' }
    if (this.#accept('('))
      return name === 'answer' ? this.#answer(at) : { kind: 'call', at, name, args: this.#listUntil(')') }
    const keys = [name]
    while (this.#accept('.')) keys.push(this.#take('name', 'a name'))
    return { kind: 'name', at, keys }
  }

  /** Its selector is written out, so that what an expression reads is known without running it. */
  #answer(at: number): Expression {
    const text = unquote(this.#take('text', 'a selector in quotes'))
    const selector = readSelector(text)
    if (!selector) throw new ExpressionSyntaxError(`"${text}" is not a selector`, at)
    this.#expect(')')
    return { kind: 'answer', at, text, selector }
  }

  #listUntil(closing: string): Expression[] {
    if (this.#accept(closing)) return []
    const entries = [this.#nested()]
    while (this.#accept(',')) entries.push(this.#nested())
    if (!this.#accept(closing)) this.#fail(`"," or "${closing}"`)
    return entries
  }
}
