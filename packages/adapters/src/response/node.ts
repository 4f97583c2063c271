import type { ServerResponse } from "node:http";
import { headersOver, type Answer } from "./answer.ts";

/** Sends an answer on a response of `node:http`, keeping the headers that middleware has set. */
export function sendAnswer(response: ServerResponse, answer: Answer): void {
  response.statusCode = answer.status;
  for (const [name, value] of Object.entries(headersOver(response.getHeader("vary"), answer))) {
    response.setHeader(name, value);
  }
  response.setHeader("content-length", answer.body.length);
  response.end(answer.body);
}
