// Follows docs/tutorial.md as its reader does: step by step, writing each file, compiling, and using the page in a browser.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { errorsOf, launch, loading, skipsBrowser } from "./examples/chromium.ts";
import { blocksOf, textOf } from "./support/docs.ts";
import { output, root } from "./support/programs.ts";

const blocks = blocksOf("docs/tutorial.md");
const lines = textOf("docs/tutorial.md").split("\n");
const blockCalled = (name: string) => blocks.find(({ info }) => info.endsWith(` ${name}`)).code;

const pdf = { name: "receipt.pdf", mimeType: "application/pdf", buffer: Buffer.from("%PDF-1.4\n%%EOF\n") };

let folder: string;
let browser: Browser;

function patched(text: string, diff: string): string {
  const before = diff.replace(/^\+.*\n/gm, "").replace(/^[ -]/gm, "");
  const after = diff.replace(/^-.*\n/gm, "").replace(/^[ +]/gm, "");
  expect(text.split(before), `the one place for\n${diff}`).toHaveLength(2);
  return text.replace(before, () => after);
}

/** Writes the files as they are at the end of a step, and compiles them. A block names its file after its language. */
async function followTo(step: number) {
  const end = lines.findIndex((line) => line.startsWith(`## ${step + 1}. `) || line === "## Where to go next");
  for (const { info, code } of blocks.filter(({ info, line }) => line < end && info.includes("."))) {
    const [language, name] = info.split(" ");
    const file = join(folder, name);
    writeFileSync(file, language === "diff" ? patched(readFileSync(file, "utf8"), code) : code);
  }
  await output(join(root, "node_modules/.bin/tsc"), [], folder);
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts the server and opens its page. */
async function open(path = "") {
  const env = { ...process.env, PORT: String(await freePort()), NO_COLOR: "1" };
  const server = spawn(process.execPath, ["build/server.js"], {
    cwd: folder,
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  onTestFinished(() => void server.kill());
  let printed = "";
  server.stdout.on("data", (chunk) => (printed += chunk));
  await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  const address = printed.trim();
  const page = await browser.newPage();
  await page.goto(address + path);
  const field = (label: string) => page.getByLabel(label, { exact: true });
  const click = (name: string) => page.getByRole("button", { name, exact: true }).click();
  return {
    page,
    address,
    field,
    click,
    post: (name: string) => loading(page, () => click(name)),
    printed: () => printed.replace(/\s+/g, " "),
    async fillHead(title: string) {
      await field("Title").fill(title);
      await field("Day").fill("2026-03-05");
    },
    async fillLine(index: number, what: string, amount: string) {
      await field("What").nth(index).fill(what);
      await field("Amount").nth(index).fill(amount);
    },
  };
}

beforeAll(() => {
  // Under test/, where the built package, Express and TypeORM are installed.
  mkdirSync(join(root, "test/.samples"), { recursive: true });
  folder = mkdtempSync(join(root, "test/.samples/tutorial-"));
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  return () => rmSync(folder, { recursive: true, force: true });
});

it("prints what step 2 says", async () => {
  await followTo(2);
  expect(await output(process.execPath, ["build/try.js"], folder)).toBe(blockCalled("printed"));
});

describe.skipIf(skipsBrowser)("the tutorial's page", () => {
  beforeAll(async () => {
    browser = await launch();
    return () => browser.close();
  });

  it("comes back with its error and what was typed, in step 3", async () => {
    await followTo(3);
    const { page, field, post, fillHead, printed } = await open();
    await fillHead(" ");
    await post("Save");
    expect(await errorsOf(page)).toEqual(["title: Title is required"]);
    await field("Title").fill("Oslo");
    await post("Save");
    await expect.poll(printed).toContain("{ title: 'Oslo', day: 2026-03-05T00:00:00.000Z, billable: false }");
  });

  it("has rows and a rule across them without a script, in step 4", async () => {
    await followTo(4);
    const { page, post, fillHead, fillLine } = await open();
    await fillHead("Oslo");
    await fillLine(0, "Train", "300");
    await post("Add Line");
    await fillLine(1, "Hotel", "300");
    await post("Save");
    expect(await page.locator(".pb-summary li").allTextContents()).toEqual(["Lines: The total is over 500"]);
  });

  it("is live, and checks an upload, in steps 5 and 6", async () => {
    await followTo(6);
    const { page, field, post, fillHead, fillLine } = await open();
    await page.waitForSelector("form[data-enhanced]");
    await fillHead("Oslo");
    expect(await field("Customer").isVisible()).toBe(false);
    await field("Bill a customer").check();
    await field("Customer").fill("Acme");
    await fillLine(0, "Train", "1.234");
    await field("Amount").blur();
    await page.waitForSelector("[aria-invalid=true]");
    expect(await errorsOf(page)).toEqual(["lines[0][amount]: Amount must have at most 2 decimal places"]);
    await field("Amount").fill("12.50");
    await field("Receipt").setInputFiles({ ...pdf, buffer: Buffer.from("Only text") });
    await post("Save");
    expect(await errorsOf(page)).toEqual(["receipt: Receipt is not an allowed type of file"]);
  });

  it("saves a claim and edits it, in step 7", async () => {
    await followTo(7);
    const { page, address, field, click, post, fillHead, fillLine } = await open();
    await page.waitForSelector("form[data-enhanced]");
    await fillHead("Oslo");
    await fillLine(0, "Train", "80");
    await click("Add Line");
    await fillLine(1, "Lunch", "12.50");
    await field("Receipt").setInputFiles(pdf);
    await post("Save");
    expect(page.url()).toBe(`${address}claims/1`);

    await page.waitForSelector("form[data-enhanced]");
    await field("Amount").nth(1).fill("14.10");
    await click("Add Line");
    await fillLine(2, "Taxi", "30");
    await click("Line 3: Move up");
    await click("Line 1: Remove");
    await post("Save");
    expect(await field("What").evaluateAll((inputs) => inputs.map(({ value }) => value))).toEqual(["Taxi", "Lunch"]);
    expect((await fetch(`${address}claims/2`)).status).toBe(404);
  });

  it("still has that claim after a restart, and takes JSON, in step 8", async () => {
    await followTo(8);
    const { address, field } = await open("claims/1");
    expect(await field("Day").inputValue()).toBe("2026-03-05");
    expect(await (await fetch(`${address}claims/1/receipt`)).text()).toBe(pdf.buffer.toString());

    const headers = { "content-type": "application/json" };
    const patch = async (body: string) =>
      (await fetch(`${address}claims/1`, { method: "PATCH", headers, body })).json();
    expect(await patch(/-d '(.*)'/.exec(blockCalled("patch"))[1])).toEqual(JSON.parse(blockCalled("answer")));
    expect(await patch('{"title": "Bergen"}')).toEqual([
      { id: 3, what: "Taxi", amount: "30", position: 0 },
      { id: 2, what: "Lunch", amount: "14.10", position: 1 },
    ]);
  });
});
