import type { ServerResponse } from "node:http";
import type { Answer } from "./answer.ts";
import { setHeaders } from "./headers.ts";

/** Sends an answer on a response of `node:http`. */
export function sendAnswer(response: ServerResponse, answer: Answer): void {
  response.statusCode = answer.status;
  setHeaders(response, answer);
  if (answer.status !== 204 && answer.status !== 304) response.setHeader("content-length", answer.body.length);
  response.end(answer.body);
}
