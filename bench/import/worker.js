// Imports one file in one way, and reports the CPU time and what it read.
import { createReadStream, statSync } from "node:fs";
import Papa from "papaparse";
import { validateEach } from "parambind";
import { z } from "zod";
import { COLUMNS, productRow } from "../../examples/csv/product.js";
import { readCsv } from "../../examples/csv/read.js";

const [name, file] = process.argv.slice(2);

/** The example's rules. It is spared renaming the columns, and takes fewer spellings. */
const zodRow = z.object({
  SKU: z
    .string()
    .trim()
    .regex(/^[A-Z]{3}-\d+$/),
  Name: z.string().trim().min(1).max(100),
  Price: z.string().regex(/^\d+(?:\.\d{1,2})?$/),
  Stock: z.coerce.number().int().min(0),
  Released: z.union([z.iso.date().transform((text) => new Date(text)), z.literal("")]),
  Active: z.stringbool(),
});

const totals = { valid: 0, invalid: 0, stock: 0 };

function tally(isValid, stock) {
  if (!isValid) return void totals.invalid++;
  totals.valid++;
  totals.stock += stock;
}

function checkWithZod(rows) {
  for (const row of rows) {
    const { success, data } = zodRow.safeParse(row);
    tally(success, data?.Stock);
  }
}

const liveHeap = () => (globalThis.gc(), process.memoryUsage().heapUsed);
const { size } = statSync(file);
const bytes = createReadStream(file);
const heaps = [];

/** Hands on each batch of the example's reader, and notes the live heap early on and at the end. */
async function read(take) {
  for await (const { rows } of (await readCsv(bytes, COLUMNS)).batches) {
    await take(rows);
    if (bytes.bytesRead >= (heaps.length === 0 ? size / 10 : size) && heaps.length < 2) heaps.push(liveHeap());
  }
}

const schema = productRow();
const ways = {
  parambind: () =>
    read(async (rows) => {
      for await (const { ok, value } of validateEach(rows, schema)) tally(ok, value?.stock);
    }),
  "Zod, papaparse's header mode": () =>
    new Promise((complete, error) => {
      const chunk = ({ data }) => checkWithZod(data);
      Papa.parse(bytes.setEncoding("utf8"), { header: true, skipEmptyLines: true, chunk, complete, error });
    }),
  "Zod, papaparse's stream of rows": async () => {
    const rows = Papa.parse(Papa.NODE_STREAM_INPUT, { header: true, skipEmptyLines: true });
    for await (const row of bytes.setEncoding("utf8").pipe(rows)) checkWithZod([row]);
  },
  "Zod, the example's reader": () => read(checkWithZod),
  "the reader alone": () => read(() => undefined),
};

const before = process.cpuUsage();
await ways[name]();
const { user, system } = process.cpuUsage(before);
process.send({ seconds: (user + system) / 1e6, totals, growth: heaps[1] - heaps[0] }, () => process.disconnect());
