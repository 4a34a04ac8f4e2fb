/** What makes a schema unreadable. Its wording lives in `findings.ts`, which citizens never download. */
export interface SchemaFinding {
  code:
    | 'not_a_schema'
    | 'schema_too_large'
    | 'schema_too_deep'
    | 'too_many_questions'
    | 'invalid_keyword'
    | 'bad_pattern'
    | 'remote_ref'
    | 'broken_ref'
    | 'circular_ref'
    | 'bad_time_zone'
  /** From the root of the schema. */
  pointer: string
}
