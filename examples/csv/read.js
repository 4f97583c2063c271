// Reads a CSV file as a spreadsheet saves it: with any separator, a byte order mark, a title above the header, empty rows.
import { Readable } from "node:stream";
import Papa from "papaparse";

const SEPARATORS = [",", ";", "\t", "|"];
const LAST_HEADER_ROW = 20;

/** The file cannot be read as a table. */
export class CsvError extends Error {}

const isBlank = (cell) => cell.trim() === "";

/** The letters by which a spreadsheet calls a column: A to Z, then AA. */
export function lettersOf(column) {
  return (column < 26 ? "" : lettersOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}

async function* decoded(bytes, encoding) {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    for await (const chunk of bytes) yield decoder.decode(chunk, { stream: true });
    yield decoder.decode();
  } catch (error) {
    if (error.code !== "ERR_ENCODING_INVALID_ENCODED_DATA") throw error;
    throw new CsvError(
      `The file is not ${encoding}. Save it as "CSV UTF-8", or give --encoding windows-1252 or utf-16.`,
    );
  }
}

/** Papaparse takes one kind of line end for a whole file, and a file that was edited by hand can have several. */
async function* withLineFeeds(chunks) {
  let last = "";
  for await (const chunk of chunks) {
    const text = last.endsWith("\r") ? chunk.replace(/^\n/, "") : chunk;
    yield text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
    last = chunk;
  }
}

/** The first row that has all these names, under whichever separator gives one. */
function findHeader(start, names) {
  const wanted = names.map((name) => name.toLowerCase());
  let closest = names;
  for (const delimiter of SEPARATORS) {
    for (const [at, row] of Papa.parse(start, { delimiter, preview: LAST_HEADER_ROW }).data.entries()) {
      const cells = row.map((cell) => cell.trim().toLowerCase());
      const columns = wanted.map((name) => cells.indexOf(name));
      const missing = names.filter((_, position) => columns[position] < 0);
      if (missing.length < closest.length) closest = missing;
      if (missing.length > 0) continue;
      const twice = names.find((_, position) => cells.lastIndexOf(wanted[position]) !== columns[position]);
      if (twice) throw new CsvError(`The header in row ${at + 1} has two columns called ${twice}.`);
      return { delimiter, row: at + 1, columns, width: cells.length };
    }
  }
  throw new CsvError(`The first ${LAST_HEADER_ROW} rows have no header with these columns: ${closest.join(", ")}.`);
}

/** Papaparse's results, a chunk at a time. The text is read only as fast as they are taken. */
function parsed(text, delimiter) {
  const chunks = new Readable({
    objectMode: true,
    highWaterMark: 1,
    read: () => text.resume(),
    destroy: (error, done) => (text.destroy(), done(error)),
  });
  Papa.parse(text, {
    delimiter,
    newline: "\n",
    chunk: (results) => chunks.push(results) || text.pause(),
    complete: () => chunks.push(null),
    error: (error) => chunks.destroy(error),
  });
  return chunks;
}

/** Gives batches of `rows`, each an object of texts by column name, with the `numbers` that a spreadsheet shows for them. */
async function* batchesOf(text, names, header) {
  const { columns, width } = header;
  let number = 0;
  for await (const { data, errors } of parsed(text, header.delimiter)) {
    // A row that the chunk ends in is parsed again with the next one.
    const broken = errors.find(({ row }) => row < data.length);
    if (broken) throw new CsvError(`Row ${number + broken.row + 1} has a quote that is misplaced or never closed.`);
    const [rows, numbers] = [[], []];
    for (const cells of data) {
      if (++number <= header.row || cells.every(isBlank)) continue;
      if (cells.length > width && !cells.slice(width).every(isBlank)) {
        throw new CsvError(
          `Row ${number} has more cells than the header. Put quotes around one with a separator in it.`,
        );
      }
      const row = {};
      for (let position = 0; position < names.length; position++) row[names[position]] = cells[columns[position]];
      rows.push(row);
      numbers.push(number);
    }
    yield { rows, numbers };
  }
}

/** Opens a stream of bytes as a table with these columns, in any order and any case. */
export async function readCsv(bytes, names, encoding = "utf-8") {
  const text = withLineFeeds(decoded(bytes, encoding));
  const { value: start } = await text.next();
  const header = findHeader(start, names);
  async function* whole() {
    yield start;
    yield* text;
  }
  return {
    columnOf: (name) => lettersOf(header.columns[names.indexOf(name)]),
    batches: batchesOf(Readable.from(whole(), { highWaterMark: 1 }), names, header),
  };
}
