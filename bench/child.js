import { fork } from "node:child_process";

/** Starts a module in a process of its own. `next()` is its next message, and `ask` sends one first. */
export function start(module, args = [], options = {}) {
  const child = fork(module, args, options);
  const next = () =>
    new Promise((resolve, reject) => {
      const ended = (code) => reject(new Error(`${module} ${args.join(" ")} ended with code ${code}.`));
      child.once("exit", ended).once("message", (message) => {
        child.off("exit", ended);
        resolve(message);
      });
    });
  return { next, ask: (message) => (child.send(message), next()), stop: () => child.kill() };
}
