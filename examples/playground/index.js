// Builds the page into dist/, which any static host can serve, and serves it here: `npm start --prefix examples/playground`.
import { fileURLToPath } from "node:url";
import { context } from "esbuild";

const bundler = await context({
  absWorkingDir: fileURLToPath(new URL(".", import.meta.url)),
  entryPoints: ["page/main.js", "page/style.css", "page/index.html"],
  loader: { ".html": "copy", ".json": "text" },
  bundle: true,
  format: "esm",
  minify: true,
  outdir: "dist",
});
await bundler.rebuild();
const { port } = await bundler.serve({ servedir: "dist", host: "127.0.0.1", port: Number(process.env.PORT ?? 3000) });
console.log(`http://127.0.0.1:${port}/`);
