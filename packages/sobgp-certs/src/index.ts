export type * from "./databases/views.ts";
