import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { root } from "../support/programs.ts";

function imported(content: string | Buffer, ...options: string[]) {
  const folder = mkdtempSync(join(tmpdir(), "parambind-csv-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "in.csv"), content);
  const { status, stdout, stderr } = spawnSync(process.execPath, ["examples/csv", join(folder, "in.csv"), ...options], {
    cwd: root,
    encoding: "utf8",
    maxBuffer: 2 ** 24,
  });
  const linesOf = (text: string) => text.split("\n").slice(0, -1);
  return { status, rows: linesOf(stdout).map((line) => JSON.parse(line)), told: linesOf(stderr) };
}

const HEADER = "SKU,Name,Price,Stock,Released,Active\n";
const tea = {
  sku: "TEA-1",
  name: "Thé",
  price: "1250.50",
  stock: 4,
  released: "2024-03-15T00:00:00.000Z",
  active: true,
};

it("imports its own sample", () => {
  const { status, rows, told } = imported(readFileSync(join(root, "examples/csv/products.csv")));
  expect([status, told]).toEqual([0, ["4 rows imported, 0 refused"]]);
  expect(rows[2]).toEqual({ sku: "CUP-010", name: 'Mug "Oslo"', price: "1249.00", stock: 1200, active: true });
});

it.each([
  [
    "semicolons, a byte order mark, a title, mixed line ends, empty rows and German notation",
    "\ufeffProducts, March;;\r\n\r\nname; sku ;PRICE;Stock;Released;Active;\n;;;;;\rThé;TEA-1;1.250,50;4;15.03.2024;TRUE;\r\n",
    ["--numbers", "de", "--dates", "dd.MM.yyyy"],
  ],
  [
    "tabs in UTF-16",
    Buffer.from(`\ufeff${HEADER}TEA-1,Thé,1250.50,4,2024-03-15,1`.replaceAll(",", "\t"), "utf16le"),
    ["--encoding", "utf-16"],
  ],
])("reads %s", (_, content, options) => {
  expect(imported(content, ...options)).toMatchObject({ status: 0, rows: [tea] });
});

it("names a mistake by the row and column that a spreadsheet shows, far into a file, and shows its progress", () => {
  const good = 'TEA-1,"Two\nlines",1,1,,true\n'.repeat(20_000);
  const { status, rows, told } = imported(`Title\n${HEADER}${good}\nTEA-2,Tea,1,-1,,true\n`);
  expect([status, rows.length]).toEqual([1, 20_000]);
  expect(told[0]).toMatch(/^\d+%, \d+ rows$/);
  expect(told.slice(-2)).toEqual([
    'Row 20004, column D ("-1"): Stock must be at least 0',
    "20000 rows imported, 1 refused",
  ]);
});

it.each([
  ["SKU,Name,Price,Released\n", "The first 20 rows have no header with these columns: Stock, Active."],
  [`name,${HEADER}`, "The header in row 1 has two columns called Name."],
  [`${HEADER}TEA-1,Tea,1,50,4,,true\n`, "Row 2 has more cells than the header."],
  [`${HEADER}TEA-1,"Tea,1,4,,true\n`, "Row 2 has a quote that is misplaced or never closed."],
  [Buffer.from(`${HEADER}TEA-1,Thé,1,4,,true\n`, "latin1"), "The file is not utf-8."],
])("says why it cannot read a file (%#)", (content, cause) => {
  expect(imported(content)).toEqual({ status: 2, rows: [], told: [expect.stringContaining(cause)] });
});

it.each([
  [["--encoding", "klingon"], 'The "klingon" encoding is not supported'],
  [["--dates", "tomorrow"], '"format" cannot hold'],
  [["--number", "de"], "Unknown option '--number'"],
])("says in one line what is wrong with %j", (options, cause) => {
  expect(imported(HEADER, ...options)).toEqual({ status: 2, rows: [], told: [expect.stringContaining(cause)] });
});
