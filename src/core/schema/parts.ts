import type { Rule } from './rule.ts'

/** What one rule says about a property, whether it declares it, matches it by pattern or takes it as additional. */
export function propertyRules(rule: Rule, name: string): Rule[] {
  const declared = rule.properties.get(name)
  const rules = declared ? [declared] : []
  for (const entry of rule.patterns) if (entry.pattern.test(name)) rules.push(entry.rule)
  return rules.length === 0 && rule.additionalProperties ? [rule.additionalProperties] : rules
}

export function rowRules(rule: Rule, index: number): Rule[] {
  const row = rule.prefixItems[index] ?? rule.items
  return row ? [row] : []
}
