/** The files in an AS's folder. */
export const Layout = {
  state: "ca.json",
  keys: "keys",
  request: "request.pem",
  anchor: "anchor.pem",
  issued: "issued",
  publish: "publish",
} as const;

/** The files in its `publish` folder. The last two are what the URL TLVs point at. */
export const Published = {
  all: "all.pem",
  entitycert: "entitycert.pem",
  asPolicycert: "as-policycert.pem",
} as const;
