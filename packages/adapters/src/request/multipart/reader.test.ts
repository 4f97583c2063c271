import busboy from "busboy";
import fc from "fast-check";
import { bean, p } from "parambind";
import { bindRequest } from "parambind/fetch";
import { describe, expect, it } from "vitest";
import { holds } from "../../../../../test/support/seeded.ts";
import { writeAll } from "../node/disk-file.ts";
import { Parts } from "../parts.ts";
import { isRefusal } from "../refusal.ts";
import { readMultipart } from "./reader.ts";

/** A part as `[key, text]`, or for a file `[key, content in hex, name]`. */
type Read = string[][];

const schema = p.any();
const limits = { keys: 1000, depth: 32, items: 1000, errors: 100, bodySize: 1e6, files: 1000, fileSize: 1e6 };

function cut(body: Buffer, sizes: number[]): Buffer[] {
  const chunks = [];
  for (let at = 0; at < body.length;) chunks.push(body.subarray(at, (at += sizes[chunks.length % sizes.length])));
  return chunks;
}

/** What our reader finds in the chunks, or the cause of its refusal. */
async function ours(boundary: string, chunks: Buffer[]): Promise<Read | string> {
  const parts = new Parts(schema, limits as never);
  const feed = async (sink: (chunk: Buffer) => unknown) => chunks.forEach(sink);
  try {
    await readMultipart(feed, { boundary } as never, parts, undefined);
  } catch (thrown) {
    if (!isRefusal(thrown)) throw thrown;
    return `${thrown.failure.code}.${thrown.failure.variant}`;
  }
  return Promise.all(
    // An empty part with no file name is an input that was left alone, and has no `file`.
    parts.list.map(async ([key, value]) =>
      typeof value === "string"
        ? [key, value]
        : [key, Buffer.from(await (value.file ?? new Blob()).arrayBuffer()).toString("hex"), value.name],
    ),
  );
}

/** What busboy finds, or `undefined` if it refuses. */
function busboys(boundary: string, body: Buffer): Promise<Read | undefined> {
  const headers = { "content-type": `multipart/form-data; boundary="${boundary}"` };
  const read: Read = [];
  return new Promise((resolve) => {
    busboy({ headers, defParamCharset: "utf8", preservePath: true })
      .on("field", (key, text) => read.push([key ?? "", text]))
      .on("file", (key, stream, { filename }) => {
        const part = [key ?? "", "", filename ?? ""];
        read.push(part);
        stream.on("data", (data) => (part[1] += data.toString("hex"))).on("error", () => resolve(undefined));
      })
      .on("error", () => resolve(undefined))
      .on("close", () => resolve(read))
      .end(body);
  });
}

const textOf = (units: string[], minLength = 0) => fc.string({ unit: fc.constantFrom(...units), minLength });
const name = textOf([..."ab[].; =*'åø😀"], 1);
const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 400 })), { minLength: 1 });

/** A valid form, whose contents come as near to its delimiter as they may. */
const forms = fc.oneof(textOf([..."ab-"], 1), fc.constant("x".repeat(300))).chain((boundary) => {
  const delimiter = `\r\n--${boundary}`;
  const content = textOf(["\r", "\n", "\r\n", "--", "å", "a", boundary, delimiter.slice(0, -1), "0".repeat(50)]).filter(
    (text) => !`\r\n${text}`.includes(delimiter),
  );
  const part = fc.record({ key: name, content, filename: fc.option(name, { nil: undefined }) });
  const around = fc.constantFrom(["", ""], ["", "\r\n"], ["before\r\n", "\r\nafter"]);
  return fc.tuple(fc.array(part, { maxLength: 6 }), around).map(([parts, [before, after]]) => {
    const sections = parts.map(({ key, content, filename }) => {
      const more = filename === undefined ? "" : `; filename="${filename}"\r\nContent-Type: image/png`;
      return `--${boundary}\r\nContent-Disposition: form-data; name="${key}"${more}\r\n\r\n${content}\r\n`;
    });
    return {
      boundary,
      body: Buffer.from(`${before}${sections.join("")}--${boundary}--${after}`),
      expected: parts.map(({ key, content, filename }) =>
        filename === undefined ? [key, content] : [key, Buffer.from(content).toString("hex"), filename],
      ),
    };
  });
});

const edits = fc.array(
  fc.tuple(
    fc.nat(),
    fc.nat(3),
    textOf([...'\r\n-"; =a\0', "\r\n"]).map((text) => text.slice(0, 3)),
  ),
  { minLength: 1, maxLength: 3 },
);

function damaged(body: Buffer, changes: [number, number, string][]): Buffer {
  return changes.reduce((bytes, [place, removed, added]) => {
    const at = place % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, at), Buffer.from(added), bytes.subarray(at + removed)]);
  }, body);
}

/** An image that has lost its file name is a file to us and text to busboy, so only the bytes are compared. */
const asFiles = (read: Read) =>
  read.map((part) => (part.length === 3 ? part : [part[0], Buffer.from(part[1]).toString("hex"), ""]));

describe("the multipart reader", () => {
  it("reads what was sent, as busboy does, however the body is cut", () =>
    holds(
      "valid multipart bodies",
      fc.asyncProperty(forms, sizes, async ({ boundary, body, expected }, sizes) => {
        expect(await ours(boundary, cut(body, sizes))).toEqual(expected);
        expect(await busboys(boundary, body)).toEqual(expected);
      }),
    ));

  it("judges a damaged body alike however it is cut, and finds in it each part that busboy finds", () =>
    holds(
      "damaged multipart bodies",
      fc.asyncProperty(forms, edits, sizes, async ({ boundary, body: valid }, changes, sizes) => {
        const body = damaged(valid, changes);
        const read = await ours(boundary, [body]);
        expect(await ours(boundary, cut(body, sizes))).toEqual(read);
        // RFC 2046 lets a part end right after its headers. busboy then takes the next part's headers for its content.
        if (new RegExp(`[^\\n]\\r\\n\\r\\n--${boundary}`).test(body.toString("latin1"))) return;
        // It also reads as text some parts that we take for files, and so loses bytes that are no UTF-8.
        const theirs = (await busboys(boundary, body))?.filter(([, content]) => !content.includes("\uFFFD"));
        // busboy passes over a part whose headers it cannot read, and so may find fewer.
        if (typeof read !== "string" && theirs) expect(asFiles(read)).toEqual(expect.arrayContaining(asFiles(theirs)));
      }),
      1000,
    ));

  it("reads what the platform's FormData writes", () =>
    holds(
      "FormData",
      fc.asyncProperty(textOf([...'a"\\%; å'], 1), fc.uint8Array(), async (text, content) => {
        const body = new FormData();
        body.append(`k${text}`, text);
        body.append("file", new File([content], text.replaceAll("\\", "-")));
        const request = new Request("http://localhost/", { method: "POST", body });
        const { value } = (await bindRequest(request, bean({ [`k${text}`]: p.string(), file: p.file() }))) as {
          value: Record<string, File>;
        };
        expect([value[`k${text}`], value.file.name]).toEqual([text, text.replaceAll("\\", "-")]);
        expect(new Uint8Array(await value.file.arrayBuffer())).toEqual(content);
      }),
      100,
    ));
});

it("writes on after a short write", async () => {
  let written = "";
  const writev = async (chunks: Buffer[]) => {
    const taken = Buffer.concat(chunks).subarray(0, 3);
    written += taken;
    return { bytesWritten: taken.length };
  };
  await writeAll(
    { writev } as never,
    ["ab", "cdefgh", "", "i", "jk"].map((text) => Buffer.from(text)),
  );
  expect(written).toBe("abcdefghijk");
});
