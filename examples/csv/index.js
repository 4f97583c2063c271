// Imports products from a CSV file of any size. It prints each valid row as a line of JSON, and on standard error each
// mistake with its row and column, and its progress.
//   node examples/csv examples/csv/products.csv [--numbers de] [--dates dd.MM.yyyy] [--encoding windows-1252]
import { once } from "node:events";
import { createReadStream, statSync } from "node:fs";
import { parseArgs } from "node:util";
import { SchemaError, validateEach } from "parambind";
import { COLUMNS, productRow } from "./product.js";
import { CsvError, readCsv } from "./read.js";

const HINTS = { Price: "--numbers de or en", Stock: "--numbers de or en", Released: "--dates dd.MM.yyyy or M/d/yyyy" };

/** On a terminal, each line takes the place of the progress before it. */
const tell = (line) => process.stderr.write(process.stderr.isTTY ? `\r\x1b[K${line}` : line);

async function importFile() {
  const { values: options, positionals } = parseArgs({
    allowPositionals: true,
    options: { numbers: { type: "string" }, dates: { type: "string" }, encoding: { type: "string" } },
  });
  const [path = new URL("products.csv", import.meta.url)] = positionals;
  const schema = productRow({ numberLocale: options.numbers, dateFormat: options.dates });
  const { size } = statSync(path);
  const bytes = createReadStream(path);
  const { batches, columnOf } = await readCsv(bytes, COLUMNS, options.encoding);
  const hints = new Set();
  let [imported, refused, shown] = [0, 0, 0];

  for await (const { rows, numbers } of batches) {
    let lines = "";
    for await (const row of validateEach(rows, schema)) {
      if (row.ok) {
        imported++;
        lines += `${JSON.stringify(row.value)}\n`;
        continue;
      }
      refused++;
      for (const { field, code, message } of row.errors) {
        const sent = JSON.stringify(rows[row.index][field] ?? "");
        tell(`Row ${numbers[row.index]}, column ${columnOf(field)} (${sent}): ${message}\n`);
        if (code === "invalid.format" && HINTS[field]) hints.add(HINTS[field]);
      }
    }
    if (!process.stdout.write(lines)) await once(process.stdout, "drain");
    const percent = Math.floor((100 * bytes.bytesRead) / size);
    if (percent < shown + 5 || percent === 100) continue;
    shown = percent;
    tell(`${percent}%, ${imported + refused} rows${process.stderr.isTTY ? "" : "\n"}`);
  }

  for (const hint of hints) tell(`If the file has a region's own notation, give ${hint} or the like.\n`);
  tell(`${imported} rows imported, ${refused} refused\n`);
  return refused === 0;
}

try {
  process.exitCode = (await importFile()) ? 0 : 1;
} catch (error) {
  // Node gives a `code` to a file that cannot be read, and to an unknown option or encoding.
  if (!(error instanceof CsvError || error instanceof SchemaError || error.code)) throw error;
  tell(`${error.message}\n`);
  process.exitCode = 2;
}
