import assert from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import { test } from "node:test";
import { PGlite } from "@electric-sql/pglite";
import { Decoders } from "dcode-ts";
import { invoiceRow, taskRow } from "./rows-recipe.mts";

const { bool, day, decimal, int } = Decoders;

test("the recipe reads rows of PostgreSQL, which the obvious decoders refuse", async (context) => {
  const database = new PGlite();
  context.after(() => database.close());
  await database.exec(`
    create table invoices (id bigint, total numeric, due_on date, paid_at timestamptz);
    insert into invoices values
      (9007199254740993, 12345678901234567890.10, '2024-02-29', '2024-03-01 12:00+01'),
      (1, -0.50, '1999-12-31', null),
      (2, 'NaN', '2024-01-01', null)`);
  const { rows } = await database.query<Record<string, unknown>>("select * from invoices");
  assert.deepEqual(rows.slice(0, 2).map(invoiceRow.decodeValue), [
    {
      id: 9007199254740993n,
      total: "12345678901234567890.10",
      dueOn: "2024-02-29",
      paidAt: new Date("2024-03-01T11:00Z"),
    },
    { id: 1n, total: "-0.50", dueOn: "1999-12-31", paidAt: null },
  ]);
  assert.throws(() => invoiceRow.decodeValue(rows[2]), /\$\.total/);
  assert.deepEqual(
    [decimal().tryDecodeValue(rows[0].total).ok, day().tryDecodeValue(rows[0].due_on).ok],
    [false, false],
  );
});

test("and rows of SQLite, with bigints or without", () => {
  const database = new DatabaseSync(":memory:");
  database.exec(`
    create table tasks (id integer, tries integer, is_done integer);
    insert into tasks values (1, 3, 1), (2, 0, 0), (3, 0, 2), (9007199254740993, 9007199254740993, 0)`);
  const select = database.prepare("select * from tasks where id = ?");
  for (const readsBigints of [false, true]) {
    select.setReadBigInts(readsBigints);
    assert.deepEqual(taskRow.decodeValue(select.get(1)), { id: 1n, tries: 3, isDone: true });
    assert.deepEqual(taskRow.decodeValue(select.get(2)), { id: 2n, tries: 0, isDone: false });
    assert.throws(() => taskRow.decodeValue(select.get(3)), /\$\.is_done/);
  }
  assert.throws(() => taskRow.decodeValue(select.get(9007199254740993n)), /\$\.tries/);
  const { tries, is_done } = select.get(1) ?? {};
  assert.deepEqual([int().tryDecodeValue(tries).ok, bool().tryDecodeValue(is_done).ok], [false, false]);
});
