import type { Route } from "../table/route.ts";
import { EMPTY } from "../table/route-lists.ts";
import type { RouteTable } from "../table/route-table.ts";
import type { Owed } from "./backlog.ts";
import { DeltaWriter } from "./delta-writer.ts";
import type { Exporter } from "./exporter.ts";
import type { Delivery } from "./shared-updates.ts";
import { Transitions } from "./transitions.ts";

/** A first guess at the size of the messages, for each prefix. */
const TYPICAL_ROUTE = 20;

/** The messages that bring one neighbor up to date on the rows that it is owed; undefined past `maxBytes`. */
export function catchUp(
  exporter: Exporter,
  table: RouteTable,
  asn: number,
  owed: Owed,
  maxBytes: number,
): Delivery | undefined {
  const rowCount = [...owed.values()].reduce((count, rows) => count + rows.length, 0);
  const budget = { bytes: maxBytes };
  const writer = new DeltaWriter(exporter, table.prefixes, asn, TYPICAL_ROUTE * rowCount, budget);
  for (const [held, owedRows] of owed) {
    const byList = new Transitions();
    for (const row of owedRows) byList.add(row, EMPTY, table.published(row));
    for (const { after, rows } of byList.all) {
      const announced = exporter.policy.choose(table.lists.read(after), asn);
      const isKept = (id: number): boolean => announced.some((route: Route) => exporter.pathId(route) === id);
      if (held === "published") writer.write({ announced, withdrawn: [], growth: 0 }, rows);
      else
        writer.write(
          { announced, withdrawn: held.filter((id) => !isKept(id)), growth: announced.length - held.length },
          rows,
        );
      if (budget.bytes < 0) return undefined;
    }
  }
  return { buffers: writer.cut() > 0 ? [writer.finish()] : [], growth: writer.growth };
}
