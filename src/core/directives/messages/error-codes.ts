/** Every code that a wrong answer can have: JSON Schema's keywords, then the core's own, then those of directives. */
export const ERROR_CODES = `
  required dependentRequired dependencies dependentSchemas type enum const pattern format minLength maxLength minimum
  maximum exclusiveMinimum exclusiveMaximum multipleOf minItems maxItems uniqueItems contains items additionalItems
  unevaluatedItems minProperties maxProperties propertyNames additionalProperties unevaluatedProperties oneOf anyOf not if
  invalid_date invalid_time invalid_datetime conflict
  is_at before after on_or_before on_or_after restriction weekdays except
  upload validation_api stop phone iban max_words exclusive rule`
  .trim()
  .split(/\s+/)
