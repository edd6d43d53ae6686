import { type JSX, render } from "preact";
import { useLive } from "./client.ts";

function Status(): JSX.Element {
  return <pre>{JSON.stringify(useLive("status"), null, 2)}</pre>;
}

render(<Status />, document.body);
