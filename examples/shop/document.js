// Writes the document to dist/openapi.json for a code generator, with no server running.
import { mkdirSync, writeFileSync } from "node:fs";
import { Router } from "express";
import { configure } from "parambind/express";
import { shop } from "./routes.js";

const folder = new URL("dist/", import.meta.url);
mkdirSync(folder, { recursive: true });
writeFileSync(new URL("openapi.json", folder), JSON.stringify(shop(Router(), configure).document(), null, 2));
