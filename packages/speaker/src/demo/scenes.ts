// What the demo reports, one scene at a time: as JSON, or in words.
import type { Finding } from "../explain/finding.ts";
import { toned } from "../terminal/color.ts";
import { counted } from "../terminal/count.ts";
import { print } from "../terminal/output.ts";

export interface JudgedRoute {
  readonly prefix: string;
  readonly asPath: string;
  readonly from: string;
  readonly accepted: boolean;
  readonly findings: readonly Finding[];
}

export interface MemberSession {
  readonly name: string;
  readonly asn: number;
  readonly address: string;
  readonly state: string;
  /** Certificates, as the route server counts them. */
  readonly received: number;
  readonly sent: number;
}

/** What one member has been sent by the route server. */
export interface Witnessed {
  readonly member: string;
  readonly prefixes: readonly string[];
}

export type Scene =
  | { readonly scene: "issued"; readonly keys: number; readonly certificates: number }
  | { readonly scene: "sessions"; readonly asn: number; readonly members: readonly MemberSession[] }
  | { readonly scene: "routes"; readonly routes: readonly JudgedRoute[]; readonly witness: Witnessed }
  | {
      readonly scene: "revocation";
      readonly by: string;
      readonly authcert: string;
      /** Those that were accepted before and are refused now, or the reverse. */
      readonly routes: readonly JudgedRoute[];
      readonly witness: Witnessed;
      readonly resets: number;
    };

export function printScene(scene: Scene): void {
  switch (scene.scene) {
    case "issued":
      heading("1. A registry certifies each AS and hands out addresses");
      print(
        `   Made ${counted(scene.keys, "RSA key")} and signed ${counted(scene.certificates, "certificate")}.`,
      );
      break;
    case "sessions":
      heading(
        `2. Members peer with the route server, AS${scene.asn}, and swap certificates in SECURITY messages`,
      );
      for (const { name, asn, address, state, received, sent } of scene.members) {
        print(
          `   ${name.padEnd(8)} AS${asn}  ${address}  ${state}  certificates: ${received} from it, ${sent} to it`,
        );
      }
      break;
    case "routes":
      heading("3. Honest routes are accepted");
      for (const route of scene.routes.filter(({ accepted }) => accepted)) printRoute(route);
      heading("4. The others are refused");
      for (const route of scene.routes.filter(({ accepted }) => !accepted)) printRoute(route);
      printWitness(scene.witness, "receives");
      break;
    case "revocation":
      heading(`5. The ${scene.by} revokes its Authcert: ${scene.authcert}`);
      for (const route of scene.routes) printRoute(route);
      printWitness(scene.witness, "now has");
      print(`   Sessions reset: ${scene.resets}.`);
  }
}

function heading(text: string): void {
  print();
  print(toned("strong", text));
}

function printRoute({ prefix, asPath, from, accepted, findings }: JudgedRoute): void {
  const verdict = accepted
    ? toned("good", "accepted")
    : toned("bad", `refused: ${findings.map(({ reason }) => reason).join(", ")}`);
  print(`   ${prefix.padEnd(16)} from ${from.padEnd(8)} path ${asPath.padEnd(18)} `, verdict);
  for (const { cause } of findings) print(`      ${cause}`);
}

function printWitness({ member, prefixes }: Witnessed, verb: string): void {
  print();
  print(`   The ${member} ${verb} ${prefixes.join(", ") || "nothing"}.`);
}
