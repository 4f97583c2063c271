// Builds bodies that are as large as the default limits allow.
const BODY_SIZE = 2 ** 20;
const ITEMS = 10_000;
const VALUES = 200_000;

export const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
export const fields = (count, value) => Object.fromEntries(many(count, (index) => [`f${index}`, value]));

/** JSON for `{ a: [[item, …], …] }`, with as many items as fit. `values` is what each counts towards that limit. */
export function table(item, values = 1) {
  const textOf = typeof item === "function" ? item : () => item;
  const lists = [];
  for (let index = 0, size = 100; (index + 1) * values < VALUES - 100; index++) {
    const text = textOf(index);
    if ((size += Buffer.byteLength(text) + 1.01) > BODY_SIZE) break;
    (lists[Math.floor(index / ITEMS)] ??= []).push(text);
  }
  return `{"a":[${lists.map((items) => `[${items}]`)}]}`;
}

/** `inner` inside `levels` of what `wrap` puts around it. */
export const nested = (levels, wrap, inner) => (levels === 0 ? inner : wrap(nested(levels - 1, wrap, inner)));

export const MULTIPART = "multipart/form-data; boundary=edge";

/** A multipart body of `[name, content, filename]` parts. */
export function multipart(parts) {
  const pieces = parts.flatMap(([name, content, filename]) => [
    `--edge\r\nContent-Disposition: form-data; name="${name}"${filename ? `; filename="${filename}"` : ""}\r\n\r\n`,
    content,
    "\r\n",
  ]);
  return Buffer.concat([...pieces, "--edge--\r\n"].map((piece) => Buffer.from(piece)));
}

/** A zip of nothing but the headers of empty entries. */
export function zipOfEmptyEntries(size) {
  const entry = Buffer.alloc(31);
  entry.write("PK\x03\x04\x0a", "latin1");
  entry.writeUInt16LE(1, 26);
  entry.write("a", 30);
  return Buffer.alloc(size - (size % entry.length), entry);
}

/** Integers that V8 puts into one bucket of a Map or a Set. It hashes them with no secret, by Thomas Wang's 32-bit mix. */
export function collidingIntegers(count) {
  const found = [];
  for (let integer = 0; found.length < count; integer++) {
    let hash = ~integer + (integer << 15);
    hash ^= hash >>> 12;
    hash = Math.imul(hash, 5);
    hash ^= hash >>> 4;
    hash = Math.imul(hash, 2057);
    if (((hash ^ (hash >>> 16)) & 0x1fff) === 0) found.push(integer);
  }
  return found;
}
