/** The type of uploads. */
export { file } from "../types/file/file.ts";
