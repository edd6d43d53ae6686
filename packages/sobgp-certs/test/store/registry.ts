// A registry, AS 1, and its member, AS 2, which has 10.2.0.0/16.
import { World } from "../world.ts";
import { TestStore } from "./test-store.ts";

export const world = new World();
export const anchor = world.anchor(1, { resources: ["AS1-AS99", "10.0.0.0/8"] });
export const member = world.entitycert(1, 2);
export const grant = world.authcert(1, 2, "10.2.0.0/16");
export const policy = world.prefixPolicy(2, grant);

export function storeWith(certificates, settings) {
  const store = new TestStore([anchor], settings);
  store.give(certificates);
  return store;
}
