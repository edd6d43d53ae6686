import { Fragment, type JSX } from "preact";
import type { AsGraph, AsLink } from "../../../status/as-graph.ts";
import { AsNode, Canvas, Edge, Legend, NODE_WIDTH } from "./shapes.tsx";

const WIDTH = 840;
const ROW = 52;
const MARGIN = { x: 76, y: 56 };
/** The level part of each line, which holds its marks and words. */
const LEVEL = 120;
const HALF = NODE_WIDTH / 2;

/** As routes flow: those that use the AS as transit on its left, its providers and peers on its right. */
export function AsDrawing({ asn, links }: AsGraph): JSX.Element {
  const isCustomer = ({ fromLists, toLists }: AsLink): boolean =>
    toLists === "transit" && fromLists !== "transit";
  const sides = [
    { direction: -1, heading: "Use it as transit", links: links.filter(isCustomer) },
    { direction: 1, heading: "Providers and others", links: links.filter((link) => !isCustomer(link)) },
  ];
  const rows = Math.max(...sides.map((side) => side.links.length));
  const center = { x: WIDTH / 2, y: MARGIN.y + ((rows - 1) * ROW) / 2 };
  return (
    <>
      <Canvas size={{ x: WIDTH, y: 2 * center.y - 24 }} label={`The AS graph around AS${asn}`}>
        {sides.map(({ direction, heading, links: side }) => {
          const x = center.x + direction * (center.x - MARGIN.x);
          const end = x - direction * HALF;
          return (
            <Fragment key={heading}>
              {side.length > 0 && (
                <text class="caption" x={x} y="16">
                  {heading}
                </text>
              )}
              {side.map((link, row) => {
                const y = center.y + (row - (side.length - 1) / 2) * ROW;
                return (
                  <Fragment key={link.to}>
                    <Edge
                      link={link}
                      start={{ ...center, x: center.x + direction * HALF }}
                      levelAt={end - direction * LEVEL}
                      end={{ x: end, y }}
                    />
                    <AsNode at={{ x, y }} asn={link.to} />
                  </Fragment>
                );
              })}
            </Fragment>
          );
        })}
        <AsNode at={center} asn={asn} emphasis="ours" />
      </Canvas>
      <Legend />
    </>
  );
}
