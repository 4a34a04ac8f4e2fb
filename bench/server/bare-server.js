// The yardstick: a Fastify route that only stores the row, in the same table and with the same durability.
import Fastify from 'fastify'
import Libsql from 'libsql'
import { randomUUID } from 'node:crypto'

const db = new Libsql(process.argv[2])
db.exec('pragma journal_mode = wal; pragma synchronous = full; pragma fullfsync = on')
const { version } = db.prepare('select version from form_versions').get()
const insert = db.prepare(`insert into submissions
  (id, reference, form_id, version, user_id, idempotency_key, fingerprint, answers, files, submitted_at)
  values (?, ?, 'bench', ?, 'bench', ?, ?, ?, '[]', ?)`)

const app = Fastify()
app.post('/api/forms/bench/submissions', async ({ body, headers }, reply) => {
  const [id, reference, now] = [randomUUID(), randomUUID().slice(0, 13), new Date()]
  insert.run(id, reference, version, headers['idempotency-key'], 'f'.repeat(64), JSON.stringify(body.answers), +now)
  return reply.code(201).send({ id, reference, submittedAt: now.toISOString(), answers: body.answers })
})
process.on('SIGTERM', () => process.exit(0))
console.log(await app.listen({ host: '127.0.0.1', port: 0 }))
