// Stands in for ../../adapters/frameworks.ts on Bun and Deno, which have both their own server and Node's.
import { onNode } from "../../adapters/frameworks.ts";
import { frameworks as onFetch } from "../worker/frameworks.js";

export const frameworks = [...onFetch, ...onNode];
