import { declaredType, extensionOf, isVague } from "./claims.ts";
import { detectFormat } from "./detect.ts";
import { canonicalType, namesOf, svg, textFormats, type FormatNames } from "./formats.ts";

/** What the client says that a file is. Each part is `""` where it says nothing. */
interface Claim {
  readonly extension: string;
  readonly type: string;
}

const sampleBytes = 16 * 1024;

// eslint-disable-next-line no-control-regex -- the controls that mark binary data in the MIME Sniffing standard
const binaryData = /[\0-\x08\x0b\x0e-\x19\x1c-\x1f]/;
const printableDocument = /^(?:%PDF-|%!PS|\{\\rtf)/;
const svgElement = /<(?:\w+:)?svg[\s>/]/;

function claimOf(file: File): Claim {
  const type = declaredType(file);
  return { extension: extensionOf(file), type: isVague(canonicalType(type)) ? "" : canonicalType(type) };
}

function fits({ extension, type }: Claim, { extensions, types }: FormatNames): boolean {
  return (extension === "" || extensions.includes(extension)) && (type === "" || types.includes(type));
}

function claimedTextFormat(claim: Claim): FormatNames | undefined {
  if (claim.extension === "" && claim.type === "") return undefined;
  const specific = claim.type === "text/plain" ? { ...claim, type: "" } : claim;
  return textFormats.find((format) => fits(specific, format));
}

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
}

// Not left to `file-type`, for which a CSV file that begins with "BMI" is a bitmap.
function isTextIn(format: FormatNames, sample: Uint8Array): boolean {
  const text = new TextDecoder(encodingOf(sample)).decode(sample);
  if (binaryData.test(text) || printableDocument.test(text)) return false;
  return format !== svg || (text.trimStart().startsWith("<") && svgElement.test(text));
}

/** Whether the first bytes of a file show a format that fits its extension and its declared type. */
export async function contentFits(file: File): Promise<boolean> {
  const claim = claimOf(file);
  // Read first and apart, so that a failing disk is an exception and not a refusal.
  const sample = new Uint8Array(await file.slice(0, sampleBytes).arrayBuffer());
  const textFormat = claimedTextFormat(claim);
  if (textFormat && isTextIn(textFormat, sample)) return true;
  const found = await detectFormat(file, sample);
  return found !== undefined && fits(claim, namesOf(found));
}
