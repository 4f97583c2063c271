export { inspectedBean } from "./schema/bean.ts";
