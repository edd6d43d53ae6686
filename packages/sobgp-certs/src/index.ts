export type * from "./databases/views.ts";
export { decodePem, decodePemFile, encodePem, isBinaryObject, type PemBlock } from "./pem/pem.ts";
