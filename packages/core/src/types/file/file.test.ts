import { bean, p, parse, SchemaError, validate } from "parambind";
import { describe, expect, it } from "vitest";
import { formOf, verdict } from "../../testing/scalar-verdict.ts";

const upload = (name: string, type = "") => new File(["x"], name, { type });
const ofSize = (bytes: number) => new File([new Uint8Array(bytes)], "a.bin");
const allowed = (options: object, name: string, type?: string) => validate(upload(name, type), p.file(options)).ok;

describe("p.file", () => {
  it("gives the File that was sent", () => {
    const sent = upload("tromsø.png");
    expect(parse(sent, p.file())).toBe(sent);
  });

  it("makes a File of a Blob", async () => {
    const file = parse(new Blob(["abc"], { type: "text/csv" }), p.file({ mandatory: true }));
    expect([file instanceof File, file.name, file.type, await file.text()]).toEqual([true, "blob", "text/csv", "abc"]);
  });

  it.each([
    ["../../a.txt", "a.txt"],
    ["C:\\Users\\ada/photos\\a.txt", "a.txt"],
    ["photos/..", "blob"],
    ["photos/", "blob"],
  ])("names %s %s, and keeps the rest", async (path, name) => {
    const sent = new File(["abc"], path, { type: "text/plain", lastModified: 5 });
    const file = parse(sent, p.file({ mandatory: true }));
    expect([file.name, file.type, file.lastModified, await file.text()]).toEqual([name, "text/plain", 5, "abc"]);
  });

  it.each(["a.png", { name: "a.png", size: 1 }, upload("a.exe\0.png")])("refuses %o", (photo) => {
    expect(validate({ photo }, bean({ photo: p.file() }))).toMatchObject({
      errors: [{ code: "invalid.format", params: { type: "file" }, message: "photo must be a file" }],
    });
  });

  it.each([
    [0, 0, "0 B"],
    ["500b", 500, "500 B"],
    ["1KB", 1024, "1 KB"],
    ["1.1 KiB", 1126, "1.1 KB"],
    [2047, 2047, "1.99 KB"],
    ["2MB", 2_097_152, "2 MB"],
    [3_000_000, 3_000_000, "2.86 MB"],
  ])("with a maxFileSize of %j allows %i bytes and no more", (maxFileSize, max, size) => {
    const param = p.file({ maxFileSize });
    expect([validate(ofSize(max), param).ok, formOf(param).upload]).toEqual([true, { maxBytes: max }]);
    expect(validate(ofSize(max + 1), param)).toMatchObject({
      errors: [{ code: "file.too.big", params: { max }, message: `input must not be larger than ${size}` }],
    });
  });

  it.each([
    ["png, jpg", "a.JPG", "", true],
    [[".PNG"], "a.png", "", true],
    ["png", "a.png.exe", "image/png", false],
    ["png", "png", "", false],
    ["png", "a.apng", "", false],
    ["tar.gz", "a.TAR.gz", "", true],
    ["tar.gz", "a.gz", "", false],
    ["text/csv", "a", "Text/CSV ; charset=utf-8", true],
    ["text/csv", "a.csv", "", false],
    ["text/csv", "a.csv", "application/octet-stream", true],
    ["image/*", "a.WEBP", "binary/octet-stream", true],
    ["image/png", "a.png", "image/*", true],
    ["image/png", "a.png", "text/html", false],
    ["image/*", "a.exe", "application/octet-stream", false],
    ["image/*", "a.svg", "application/octet-stream", false],
    ["pdf,image/*", "a.webp", "image/webp", true],
    ["image/*", "a", "image/png,text/html", false],
    ["image/*", "a", "image/svg+xml;a=b", false],
    ["image/*", "a.SVG.", "image/png", false],
    ["image/*,svg", "a.svg", "image/svg+xml", true],
    ["*/*", "a", "", true],
  ])("with accepts %j, %j of type %j passes: %s", (accepts, name, type, passes) => {
    expect(allowed({ accepts }, name, type)).toBe(passes);
  });

  it.each(["a.exe", "A.EXE", "a.exe.", "a.exe . ", ".exe", "a.exe::$DATA", "dir.png/a.exe"])("denies %j", (name) => {
    expect(verdict(upload(name), p.file({ deny: "exe,bat" }))).toBe("file.not.allowed");
  });

  it("denies by declared type, SVG being an image here", () => {
    expect(allowed({ deny: "text/html" }, "a", "text/html; charset=utf-8")).toBe(false);
    expect(allowed({ deny: "text/html" }, "a.html", "application/octet-stream")).toBe(false);
    expect(allowed({ deny: "image/*" }, "a.svg", "image/svg+xml")).toBe(false);
    expect(allowed({ deny: "exe,text/html" }, "a.exe.txt", "text/plain")).toBe(true);
  });

  it("puts a name on one line", () => {
    expect(validate(upload("a\r\nb\u2028\u001b.png"), p.file())).toMatchObject({ value: { name: "a  b  .png" } });
    expect(verdict(upload("a.exe\n"), p.file({ deny: "exe" }))).toBe("file.not.allowed");
  });

  it("takes React's empty file input as absent, and an empty file as a file", () => {
    const param = p.file({ mandatory: true });
    expect(verdict(new File([], "undefined", { type: "application/octet-stream" }), param)).toBe("mandatory");
    expect(validate(new File([], "empty.txt"), param).ok).toBe(true);
    expect(validate(new File(["x"], "undefined", { type: "application/octet-stream" }), param).ok).toBe(true);
  });

  it("takes a file of another realm's class, and renames it with that class", () => {
    class OtherFile {
      readonly [Symbol.toStringTag] = "File";
      readonly size = 3;
      readonly type = "";
      constructor(
        readonly parts: unknown[],
        readonly name: string,
      ) {}
    }
    const [plain, inFolder] = [new OtherFile([], "a.txt"), new OtherFile([], "dir/a.txt")];
    expect(validate([plain, inFolder], p.list(p.file()))).toMatchObject({
      value: [plain, new OtherFile([inFolder], "a.txt")],
    });
    expect(verdict({ [Symbol.toStringTag]: "Blob", size: 3, type: "" }, p.file())).toBe("invalid.format");
  });

  it("lets deny narrow accepts, and reports their code once", () => {
    const param = p.file({ accepts: "image/*", deny: "gif" });
    expect(verdict(upload("a.gif", "image/gif"), param)).toBe("file.not.allowed");
    expect(validate(upload("a.gif"), param, { allErrors: true })).toMatchObject({
      errors: [{ code: "file.not.allowed" }],
    });
  });

  it.each([
    [{ maxFileSize: "2 megabytes" }, /"maxFileSize" must be a whole number of bytes, or a size such as "2MB"/],
    [{ maxFileSize: -1 }, /"maxFileSize" must be/],
    [{ accepts: " , " }, /"accepts" is empty/],
    [{ accepts: "*.png" }, /"accepts" cannot hold "\*.png"/],
    [{ deny: "exe bat" }, /"deny" cannot hold "exe bat"/],
    [{ accepts: "png", deny: ".PNG" }, /".png" is in both "accepts" and "deny"/],
  ])("refuses the options %o", (options, message) => {
    expect(() => p.file(options)).toThrow(SchemaError);
    expect(() => p.file(options)).toThrow(message);
  });

  it("describes itself, and puts nothing back in a form", () => {
    const form = formOf(p.file({ accepts: "PNG, .tar.gz, image/*" }));
    expect(form.inputAttributes()).toEqual({ type: "file", accept: ".png,.tar.gz,image/*" });
    expect([form.jsonSchema("input"), form.jsonSchema("output"), form.toText(upload("a.png"))]).toEqual([
      { type: "string", format: "binary", contentMediaType: "application/octet-stream" },
      { type: "object" },
      undefined,
    ]);
  });
});
