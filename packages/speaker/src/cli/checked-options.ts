import type { z } from "zod";
import { faultsOf, formatPath } from "../input/yaml/faults.ts";
import { CommandError } from "./command.ts";

/** Picks a schema's keys from the options and checks them, so that a slip is wrong usage and not a refusal. */
export function checkedOptions<Schema extends z.ZodObject>(
  schema: Schema,
  args: Record<string, unknown>,
): { typed: z.input<Schema>; value: z.output<Schema> } {
  const typed = Object.fromEntries(
    Object.keys(schema.shape).flatMap((key) => (args[key] === undefined ? [] : [[key, args[key]]])),
  );
  const result = schema.safeParse(typed, { reportInput: true });
  if (result.success) return { typed: typed as z.input<Schema>, value: result.data };
  const [{ path, problem }] = faultsOf(result.error.issues);
  throw new CommandError(`${formatPath(path)}: ${problem}`);
}
