import { bytes } from "./client.ts";

/** A value with each file as `"name type size"`, once its bytes are known to be those that were sent. */
export async function described(value: unknown): Promise<unknown> {
  if (value instanceof File) {
    const intact = bytes(value.size).equals(new Uint8Array(await value.arrayBuffer()));
    return intact ? `${value.name} ${value.type} ${value.size}` : "damaged";
  }
  if (Array.isArray(value)) return Promise.all(value.map(described));
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(await Promise.all(Object.entries(value).map(async ([k, v]) => [k, await described(v)])));
}
