export { addMethod } from "./certificates/add-method.ts";
export { ControlClient } from "./control/client.ts";
