// An Express server that takes uploads through the library that it is named, and reports the CPU time that it has used.
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import express from "express";

const routes = {
  async parambind() {
    const { bean, p } = await import("parambind");
    const { handle } = await import("parambind/express");
    const fields = Object.fromEntries(
      Array.from({ length: 12 }, (_, at) => [`field${at}`, p.string({ maxLength: 50 })]),
    );
    const answer = ({ file }, _req, res) => res.end(String(file.size));
    return {
      large: handle(bean({ file: p.file({ mandatory: true, maxFileSize: "100MB" }) }), answer),
      small: handle(bean({ ...fields, file: p.file({ mandatory: true, maxFileSize: "1MB" }) }), answer),
    };
  },
  // It checks no field, and keeps the small file in memory, which is its fastest way. Both remove the large one.
  async multer() {
    const { default: multer } = await import("multer");
    return {
      large: [
        multer({ dest: tmpdir(), limits: { fileSize: 100 * 2 ** 20 } }).single("file"),
        ({ file }, res) => (res.end(String(file.size)), rm(file.path)),
      ],
      small: [multer({ limits: { fileSize: 2 ** 20 } }).single("file"), ({ file }, res) => res.end(String(file.size))],
    };
  },
};

const { large, small } = await routes[process.argv[2]]();
const server = express()
  .post("/large", large)
  .post("/small", small)
  .listen(0, "127.0.0.1", () => process.send(server.address().port));

process.on("message", () => {
  const { user, system } = process.cpuUsage();
  process.send(user + system);
});
process.on("disconnect", () => process.exit());
