// A member with a hold time of 3 s, on a thread of its own so that only the server can make it late.
// It posts "up", and then why its session ended if it does.
import { connect } from "node:net";
import { parentPort, workerData } from "node:worker_threads";
import { greeting, KEEPALIVE } from "./greeting.ts";
import { memberAddress, SERVER_ADDRESS } from "./lan.ts";

const HOLD_TIME = 3;
const member: number = workerData;
const socket = connect({ host: SERVER_ADDRESS, port: 179, localAddress: memberAddress(member) });
const hold = setTimeout(() => parentPort?.postMessage("its hold timer expired"), HOLD_TIME * 1000);
socket.write(greeting(member, HOLD_TIME, false));
setInterval(() => socket.write(KEEPALIVE), 500);
socket.once("data", () => parentPort?.postMessage("up"));
socket.on("data", () => hold.refresh());
socket.on("error", (error) => parentPort?.postMessage(error.message));
socket.on("end", () => parentPort?.postMessage("the server closed it"));
