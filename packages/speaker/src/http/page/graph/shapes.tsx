// What both drawings are made of. Nothing is told by color alone.
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { AsLink } from "../../../status/as-graph.ts";
import { linkTo } from "../location.ts";

export const NODE_WIDTH = 108;
const NODE_HEIGHT = 34;
/** A drawing shrinks to this much of its size before it scrolls instead. */
const LEAST_SCALE = 0.72;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export type Emphasis = "failed" | "aside" | "main" | "ours" | "missing";

export function Canvas({
  size,
  label,
  children,
}: {
  size: Point;
  label: string;
  children: ComponentChildren;
}): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  // Where it does not fit, the part that matters is shown first.
  useLayoutEffect(() => {
    const box = frame.current;
    const focus = (box?.querySelector(".failed") ?? box?.querySelector(".ours"))?.getBoundingClientRect();
    if (box && focus)
      box.scrollLeft += focus.x + focus.width / 2 - box.getBoundingClientRect().x - box.clientWidth / 2;
  }, [label]);
  return (
    <div class="scroll drawing" ref={frame}>
      <svg
        viewBox={`0 0 ${size.x} ${size.y}`}
        style={{ maxWidth: `${size.x}px`, minWidth: `${size.x * LEAST_SCALE}px` }}
        aria-label={label}
      >
        {children}
      </svg>
    </div>
  );
}

interface NodeProps {
  /** Its centre. */
  readonly at: Point;
  /** Undefined for an AS_SET. */
  readonly asn: number | undefined;
  readonly emphasis?: Emphasis;
  readonly caption?: string;
}

export function AsNode({ at, asn, emphasis, caption }: NodeProps): JSX.Element {
  return (
    <g class={`node ${emphasis ?? ""}`} transform={`translate(${at.x} ${at.y})`}>
      <a href={asn === undefined ? undefined : linkTo("as", { as: asn })}>
        <rect x={-NODE_WIDTH / 2} y={-NODE_HEIGHT / 2} width={NODE_WIDTH} height={NODE_HEIGHT} rx="8" />
        <text y="4.5">{asn === undefined ? "AS_SET" : `AS${asn}`}</text>
      </a>
      {caption && (
        <text class="caption" y={NODE_HEIGHT / 2 + 15}>
          {caption}
        </text>
      )}
      {emphasis === "failed" && <Cross x={NODE_WIDTH / 2 - 2} y={-NODE_HEIGHT / 2 + 1} />}
    </g>
  );
}

function Cross({ x, y }: Point): JSX.Element {
  return (
    <g class="cross" transform={`translate(${x} ${y})`}>
      <circle r="9" />
      <path d="M-3.5 -3.5l7 7m0 -7l-7 7" />
    </g>
  );
}

export function curve(from: Point, to: Point): string {
  const middle = (from.x + to.x) / 2;
  return `M${from.x} ${from.y}C${middle} ${from.y} ${middle} ${to.y} ${to.x} ${to.y}`;
}

interface EdgeProps {
  /** Without it, the line says nothing of who lists whom. */
  readonly link: AsLink | undefined;
  /** On the side of the link's `from`. */
  readonly start: Point;
  /** Where the line has come level with its end. Its marks and words go on the rest. */
  readonly levelAt: number;
  readonly end: Point;
  readonly emphasis?: Emphasis;
}

export function Edge({ link, start, levelAt, end, emphasis }: EdgeProps): JSX.Element {
  const { y } = end;
  const direction = Math.sign(end.x - levelAt);
  const middle = (levelAt + end.x) / 2;
  const kind = link && kindOf(link);
  const transit = link?.fromLists === "transit" || link?.toLists === "transit";
  return (
    <g class={`edge ${kind?.replace(" ", "-") ?? ""} ${transit ? "transit" : ""} ${emphasis ?? ""}`}>
      {link && <title>{describe(link)}</title>}
      <path
        class="line"
        d={`${curve(start, { x: levelAt, y })}H${end.x - direction * (link?.fromLists ? 6 : 0)}`}
      />
      <Mark listed={link?.fromLists} at={end} direction={direction} />
      <Mark listed={link?.toLists} at={{ x: levelAt, y }} direction={-direction} />
      {kind && (
        <text x={middle} y={y - (emphasis === "failed" ? 14 : 9)}>
          {kind}
        </text>
      )}
      {kind && kind !== "no link" && (
        <text x={middle} y={y + (emphasis === "failed" ? 22 : 17)}>
          {transit ? "transit" : "non-transit"}
        </text>
      )}
      {emphasis === "failed" && <Cross x={middle} y={y} />}
    </g>
  );
}

/** It stands at the end of the AS that is listed. */
function Mark({
  listed,
  at,
  direction,
}: {
  listed: AsLink["fromLists"];
  at: Point;
  direction: number;
}): JSX.Element | null {
  if (!listed) return null;
  return listed === "transit" ? (
    <path class="arrow" d={`M${at.x} ${at.y}l${-12 * direction} -6v12z`} />
  ) : (
    <circle class="ring" cx={at.x - 5.5 * direction} cy={at.y} r="4.5" />
  );
}

function kindOf({ twoWay, fromLists, toLists }: AsLink): string {
  if (twoWay) return "two-way";
  return fromLists || toLists ? "one-way" : "no link";
}

function describe({ from, to, fromLists, toLists }: AsLink): string {
  const listing = (asn: number, other: number, as: string | undefined): string =>
    as ? `AS${asn} lists AS${other} as ${as}` : `AS${asn} does not list AS${other}`;
  return `${listing(from, to, fromLists)}; ${listing(to, from, toLists)}`;
}

export function Legend({ withFailure = false }: { withFailure?: boolean }): JSX.Element {
  const line = <path class="line" d="M1 10H26" />;
  const end = { x: 30, y: 10 };
  const entries: [text: string, style: string, sample: ComponentChildren][] = [
    ["both list the other", "", line],
    ["only one does", "one-way", line],
    ["neither", "no-link", line],
    [
      "listed as transit",
      "transit",
      <>
        {line}
        <Mark listed="transit" at={end} direction={1} />
      </>,
    ],
    [
      "listed as non-transit",
      "",
      <>
        {line}
        <Mark listed="non-transit" at={end} direction={1} />
      </>,
    ],
  ];
  if (withFailure) entries.push(["fails here", "", <Cross key="cross" x={20} y={10} />]);
  return (
    <ul class="legend">
      {entries.map(([text, style, sample]) => (
        <li key={text}>
          <svg width="32" height="20" class={`edge ${style}`} aria-hidden="true">
            {sample}
          </svg>
          {text}
        </li>
      ))}
    </ul>
  );
}
