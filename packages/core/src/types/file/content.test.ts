import { deflateRawSync, gzipSync } from "node:zlib";
import { p, SchemaError, validate, validateAsync } from "parambind";
import { describe, expect, it, vi } from "vitest";

const hex = (digits: string) => Buffer.from(digits.padEnd(128, "0"), "hex");

/** The start of a zip archive whose first entry is stored uncompressed. */
function zipOf(name: string, text: string): Buffer {
  const header = hex("504b03040a").subarray(0, 30);
  header.writeUInt32LE(text.length, 18);
  header.writeUInt32LE(text.length, 22);
  header.writeUInt16LE(name.length, 26);
  return Buffer.concat([header, Buffer.from(name + text), hex("504b0102")]);
}

/** A whole archive as a streaming writer makes it: only the directory at its end has the sizes. */
function archiveOf(...entries: [name: string, content: string | Buffer][]): Buffer {
  const [records, listings]: Buffer[][] = [[], []];
  let offset = 0;
  for (const [name, content] of entries) {
    const data = deflateRawSync(content, { level: 0 });
    const header = hex("504b0304140008000800").subarray(0, 30);
    header.writeUInt16LE(name.length, 26);
    const listing = hex("504b01021400140008000800").subarray(0, 46);
    listing.writeUInt32LE(data.length, 20);
    listing.writeUInt32LE(content.length, 24);
    listing.writeUInt16LE(name.length, 28);
    listing.writeUInt32LE(offset, 42);
    listings.push(listing, Buffer.from(name));
    offset +=
      records[records.push(Buffer.concat([header, Buffer.from(name), data, hex("504b0708").subarray(0, 16)])) - 1]
        .length;
  }
  const end = hex("504b0506").subarray(0, 22);
  end.writeUInt32LE(Buffer.concat(listings).length, 12);
  end.writeUInt32LE(offset, 16);
  return Buffer.concat([...records, ...listings, end]);
}

const emptyEntries = Array.from({ length: 2000 }, (_, index): [string, string] => [`word/${index}`, ""]);
const pngHead = hex("89504e470d0a1a0a0000000d49484452").subarray(0, 33);
const pngChunk = (size: number) =>
  Buffer.concat([hex(`${size.toString(16).padStart(8, "0")}74455874`).subarray(0, 8), Buffer.alloc(size + 4)]);

const word = "application/vnd.openxmlformats-officedocument.wordprocessingml.document";
const contents = {
  png: hex("89504e470d0a1a0a0000000d49484452000000010000000108060000001f15c4890000000a49444154"),
  jpeg: hex("ffd8ffe000104a464946"),
  wav: hex("524946462400000057415645666d7420"),
  exe: hex("4d5a9000"),
  office97: hex("d0cf11e0a1b11ae1"),
  gzip: gzipSync("abc"),
  pdf: "%PDF-1.7\n",
  zip: zipOf("a.txt", "abc"),
  docx: zipOf("[Content_Types].xml", `<Types><Override ContentType="${word}.main+xml"/></Types>`),
  "a long docx": archiveOf(["word/a.png", Buffer.alloc(2e6)], ...emptyEntries, [
    "[Content_Types].xml",
    `<Types><Override ContentType="${word}.main+xml"/></Types>`,
  ]),
  odt: archiveOf(["mimetype", "application/vnd.oasis.opendocument.text"], ["content.xml", ""]),
  jar: archiveOf(["META-INF/", ""], ["META-INF/MANIFEST.MF", "Manifest-Version: 1.0"]),
  "empty entries": archiveOf(...emptyEntries),
  "a png with notes": Buffer.concat([pngHead, ...Array(100).fill(pngChunk(1000)), hex("0000000a49444154")]),
  "a png of notes": Buffer.concat([pngHead, ...Array(100).fill(pngChunk(70_000))]),
  "a cut zip": zipOf("[Content_Types].xml", "x".repeat(200)).subarray(0, 60),
  csv: "BMI,name\r\n22,Åse\r\n",
  latin1: Buffer.from("name\nÅse\n", "latin1"),
  utf16le: Buffer.from("\ufeffname\n", "utf16le"),
  utf16be: Buffer.from("\ufeffname\n", "utf16le").swap16(),
  svg: '<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg"/>',
  html: "<!doctype html><p>Hello",
  nothing: "",
};
type Case = [content: keyof typeof contents, name: string, type: string];

const param = p.file({ verifyContent: true });
const upload = (...[content, name, type]: Case) => new File([contents[content]], name, { type });

describe("verifyContent", () => {
  it.each<Case>([
    ["empty entries", "a.docx", word],
    ["a png of notes", "a.png", "image/png"],
  ])("refuses %s as %s after a few reads", async (...sent) => {
    const file = upload(...sent);
    const reads = vi.spyOn(file, "slice");
    expect(await validateAsync(file, param)).toMatchObject({ errors: [{ code: "file.not.allowed" }] });
    expect(reads.mock.calls.length).toBeLessThanOrEqual(33);
  });

  it.each<Case>([
    ["png", "a.PNG", "image/png"],
    ["png", "a.png", "application/octet-stream"],
    ["png", "blob", "image/png"],
    ["png", "blob", ""],
    ["jpeg", "a.jpg", "image/jpeg"],
    ["jpeg", "a.jpeg", "image/pjpeg"],
    ["wav", "a.wav", "audio/x-wav"],
    ["pdf", "a.pdf", "application/pdf"],
    ["gzip", "a.tar.gz", "application/x-gzip"],
    ["office97", "a.xls", "application/vnd.ms-excel"],
    ["zip", "a.zip", "application/x-zip-compressed"],
    ["docx", "a.docx", word],
    ["a long docx", "a.docx", word],
    ["odt", "a.odt", ""],
    ["jar", "a.jar", ""],
    ["empty entries", "a.zip", ""],
    ["a png with notes", "a.png", "image/*"],
    ["png", "a.png", "multipart/form-data"],
    ["docx", "a.zip", "application/zip"],
    ["csv", "a.csv", "application/vnd.ms-excel"],
    ["csv", "a.csv", "text/plain; charset=utf-8"],
    ["csv", "blob", "text/csv"],
    ["latin1", "a.csv", "text/csv"],
    ["utf16le", "a.txt", "text/plain"],
    ["utf16be", "a.txt", ""],
    ["svg", "a.svg", "image/svg+xml"],
    ["nothing", "a.txt", "text/plain"],
  ])("accepts %s as %s of type %j", async (...sent) => {
    const file = upload(...sent);
    expect(await validateAsync(file, param)).toEqual({ ok: true, value: file, warnings: [] });
  });

  it.each<Case>([
    ["exe", "a.png", "image/png"],
    ["png", "a.jpg", "image/png"],
    ["png", "a.png", "image/jpeg"],
    ["png", "a.html.", "image/png"],
    ["png", "a.txt", "text/plain"],
    ["pdf", "a.txt", "text/plain"],
    ["zip", "a.docx", word],
    ["docx", "a.xlsx", ""],
    ["a cut zip", "a.docx", word],
    ["html", "a.png", "image/png"],
    ["html", "a.svg", "image/svg+xml"],
    ["html", "a.txt", "text/html"],
    ["html", "a.unknown", "text/plain"],
    ["html", "blob", ""],
    ["svg", "a.png", "image/png"],
    ["nothing", "a.png", "image/png"],
  ])("refuses %s as %s of type %j", async (...sent) => {
    expect(await validateAsync(upload(...sent), param)).toMatchObject({ errors: [{ code: "file.not.allowed" }] });
  });

  it("needs an async call", () => {
    expect(() => validate(upload("png", "a.png", ""), param)).toThrow(SchemaError);
  });
});
