import type { JSX } from "preact";
import type { ExplainedRoute } from "../../../explain/explanation.ts";
import { outcomeOf } from "../parts/labels.tsx";
import { type Hop, missingAses, routeTree } from "./route-tree.ts";
import { AsNode, Canvas, curve, Edge, type Emphasis, Legend, NODE_WIDTH, type Point } from "./shapes.tsx";

const COLUMN = 252;
const ROW = 66;
const MARGIN = { x: 76, y: 34 };
/** The room that a line takes to change rows. */
const BEND = 48;
const HALF = NODE_WIDTH / 2;

interface Props {
  readonly routes: readonly ExplainedRoute[];
  readonly chosen: ExplainedRoute;
  readonly localAsn: number;
}

/** The chosen route among the others for its prefix, from the origin on the left to us on the right. */
export function RouteDrawing({ routes, chosen, localAsn }: Props): JSX.Element {
  const { hops, ends } = routeTree(routes, chosen);
  const columns = Math.max(...hops.map(({ column }) => column)) + 1;
  const missing = missingAses(chosen).slice(0, columns + 1);
  const rows = ends.length + (missing.length > 0 ? 1 : 0);
  const us = placeOf({ column: columns, row: (ends.length - 1) / 2 });
  const size = { x: us.x + MARGIN.x, y: (rows - 1) * ROW + 2 * MARGIN.y + 8 };
  // The chosen route is drawn last, so that it lies on top where lines share a start.
  const ordered = hops.toSorted((a, b) => Number(a.isChosen) - Number(b.isChosen));
  const forks = (hop: Hop): boolean => hops.some(({ previous, row }) => previous === hop && row !== hop.row);
  return (
    <>
      <Canvas size={size} label={`The AS graph around the route from ${chosen.neighbor}`}>
        {ends.map(({ route, hop }, row) => (
          <Session key={row} route={route} from={placeOf(hop)} to={us} isChosen={route === chosen} />
        ))}
        {ordered.map(
          (hop) =>
            hop.previous && (
              <Step
                key={`to ${hop.column} ${hop.row}`}
                from={hop.previous}
                to={hop}
                forks={forks(hop.previous)}
              />
            ),
        )}
        {hops.map((hop) => (
          <AsNode
            key={`${hop.column} ${hop.row}`}
            at={placeOf(hop)}
            asn={hop.asn}
            emphasis={emphasisOf(hop.isChosen, hop.fault !== undefined)}
            caption={hop.fault ?? (hop.column === 0 ? "origin" : undefined)}
          />
        ))}
        {missing.map(({ asn, caption }, column) => (
          <AsNode
            key={`missing ${column}`}
            at={placeOf({ column, row: rows - 1 })}
            asn={asn}
            emphasis="missing"
            caption={caption}
          />
        ))}
        <AsNode at={us} asn={localAsn} emphasis="ours" caption="route server" />
      </Canvas>
      {chosen.evidence.sobgp && <Legend withFailure />}
    </>
  );
}

function placeOf({ column, row }: Pick<Hop, "column" | "row">): Point {
  return { x: MARGIN.x + column * COLUMN, y: MARGIN.y + row * ROW };
}

function emphasisOf(isChosen: boolean, fails: boolean): Emphasis {
  if (fails) return "failed";
  return isChosen ? "main" : "aside";
}

function Step({ from, to, forks }: { from: Hop; to: Hop; forks: boolean }): JSX.Element {
  const start = { ...placeOf(from), x: placeOf(from).x + HALF };
  const end = { ...placeOf(to), x: placeOf(to).x - HALF };
  const levelAt = start.x + (forks ? BEND : 0);
  return (
    <Edge
      link={to.link}
      start={start}
      levelAt={levelAt}
      end={end}
      emphasis={emphasisOf(to.isChosen, to.linkFails)}
    />
  );
}

interface SessionProps {
  readonly route: ExplainedRoute;
  readonly from: Point;
  readonly to: Point;
  readonly isChosen: boolean;
}

/** The last step is a BGP session, which no certificate need vouch for. */
function Session({ route, from, to, isChosen }: SessionProps): JSX.Element {
  const bend = { x: to.x - HALF - BEND, y: from.y };
  return (
    <g class={`edge session ${route.accepted ? "good" : "bad"} ${isChosen ? "main" : "aside"}`}>
      <path
        class="line"
        d={`M${from.x + HALF} ${from.y}H${bend.x}${curve(bend, { x: to.x - HALF, y: to.y })}`}
      />
      <text x={bend.x - BEND} y={from.y - 9}>
        {outcomeOf(route)}
      </text>
    </g>
  );
}
