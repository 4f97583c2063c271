// Builds the page and the server into dist/, and starts the server. In your app, the framework's bundler does this.
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const shared = { absWorkingDir: fileURLToPath(new URL(".", import.meta.url)), bundle: true, format: "esm" };

await Promise.all([
  build({
    ...shared,
    entryPoints: ["page/main.tsx", "page/style.css", "page/index.html"],
    loader: { ".html": "copy" },
    outdir: "dist/public",
    minify: process.env.NODE_ENV === "production",
    sourcemap: true,
  }),
  build({ ...shared, entryPoints: ["server.ts"], outdir: "dist", platform: "node", packages: "external" }),
]);
await import("./dist/server.js");
