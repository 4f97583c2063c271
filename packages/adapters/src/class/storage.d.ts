// class-transformer keeps its metadata in a module that its entry point does not export.
declare module "class-transformer/cjs/storage.js" {
  export { defaultMetadataStorage } from "class-transformer/types/storage.js";
}
