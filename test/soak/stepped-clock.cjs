// Preloaded into the server: its wall clock is off by the milliseconds in the file `clock-offset`.
const { readFileSync } = require("node:fs");

const read = () => Number(readFileSync("clock-offset", "utf8"));
let offset = read();
setInterval(() => {
  offset = read();
}, 100).unref();

const now = Date.now;
Date.now = () => now() + offset;
globalThis.Date = new Proxy(Date, {
  construct: (target, fields) => Reflect.construct(target, fields.length > 0 ? fields : [Date.now()]),
});
