/** Real servers on loopback, and the requests that the tests send them. */
import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { onTestFinished } from "vitest";

export { serve } from "./serve.ts";

/** A response as `[status, body]`, with a problem's errors as `"field: code"`. */
export async function outcome(url: string, init?: RequestInit): Promise<[number, unknown]> {
  const response = await fetch(url, init);
  const body = await response.json();
  return [response.status, body.errors?.map(({ field, code }: Record<string, string>) => `${field}: ${code}`) ?? body];
}

export function post(type: string, body: RequestInit["body"], headers?: Record<string, string>): RequestInit {
  return { method: "POST", body, headers: { "content-type": type, ...headers }, duplex: "half" };
}

export const json = (value: unknown, headers?: Record<string, string>) =>
  post("application/json", JSON.stringify(value), headers);

export const form = (body: RequestInit["body"], charset = "") =>
  post(`application/x-www-form-urlencoded${charset && `; charset=${charset}`}`, body);

export function multipart(...fields: [string, string | File][]): RequestInit {
  const body = new FormData();
  for (const field of fields) body.append(...field);
  return { method: "POST", body };
}

/** Bytes that differ along their length, so that a lost or repeated chunk shows. */
export const bytes = (size: number) => Buffer.alloc(size, "0123456789abcdefghijklm\r\n--");

export const file = (name: string, size: number, type = "image/png") => new File([bytes(size)], name, { type });

/** JSON as a browser sends it beside a file. */
export const jsonBlob = (text: string | Uint8Array, type = "application/json") => new File([text], "blob", { type });

export const multipartType = "multipart/form-data; boundary=edge";

/** The start of a part, for a multipart body that no `FormData` would write. */
export const partHead = (name: string, filename?: string, type = "application/octet-stream") =>
  `--edge\r\nContent-Disposition: form-data; name="${name}"` +
  (filename === undefined ? "\r\n\r\n" : `; filename="${filename}"\r\nContent-Type: ${type}\r\n\r\n`);

export const lastBoundary = "\r\n--edge--\r\n";

/** A body without a `Content-Length`. */
export const chunked = (...chunks: (string | Uint8Array)[]) =>
  ReadableStream.from(chunks.map((chunk) => Buffer.from(chunk)));

/** Sends the head of a POST on a socket of its own. */
export async function begin(url: string, headers: Record<string, string | number>): Promise<Socket> {
  const socket = connect(Number(new URL(url).port), "127.0.0.1");
  onTestFinished(() => void socket.destroy());
  await once(socket, "connect");
  const lines = Object.entries({ host: "localhost", ...headers }).map(([name, value]) => `${name}: ${value}\r\n`);
  socket.write(`POST / HTTP/1.1\r\n${lines.join("")}\r\n`);
  return socket;
}

/** The status of the next response on a socket. */
export async function statusOn(socket: Socket): Promise<number> {
  const [data] = await once(socket, "data");
  return Number(String(data).split(" ")[1]);
}

/** Sends a GET behind the request on a socket, and gives the statuses of the two, or of one if the socket closes. */
export async function statusesWithNext(socket: Socket): Promise<number[]> {
  let heard = "";
  socket.write("GET / HTTP/1.1\r\nhost: localhost\r\nconnection: close\r\n\r\n");
  for await (const data of socket) heard += data;
  return [...heard.matchAll(/HTTP\/1\.1 (\d+)/g)].map(([, status]) => Number(status));
}
