// Whether the keys of an AS suit the router that runs it.
import { hasResourcePki, type Lab, type LabAs, speaksSobgp } from "./lab.ts";

export function isStock({ router }: LabAs): boolean {
  return router !== "sobgp" && router !== "none";
}

export function checkRouter(lab: Lab, as: LabAs): void {
  const { config, lines, rtr } = as.typed;
  const refuse = (key: string, problem: string): never => {
    throw lab.source.error(["ases", as.name, key], problem);
  };
  // Debian's FRR lacks the module. OpenBGPD and GoBGP, started before their links, wait long to try again.
  if (rtr !== undefined && as.router !== "bird") refuse("rtr", "needs router: bird");
  if (!isStock(as)) {
    if (Object.values(lines).flat().length > 0) refuse("lines", "is for a stock router; sobgp takes config");
    return;
  }
  if (lab.network === "loopback") refuse("router", `${as.router} needs network: containerlab`);
  if (Object.keys(config).length > 0) refuse("config", `is for sobgp; ${as.router} takes lines`);
  if (rtr === undefined) return;
  const cache = as.links.find(({ neighbor }) => neighbor.name === rtr)?.neighbor;
  if (cache?.router !== "sobgp") refuse("rtr", `"${rtr}" is not a neighbour that sobgp runs`);
  else if (!speaksSobgp(cache) && !hasResourcePki(lab))
    refuse("rtr", `${rtr} has no certificates or ROAs to serve`);
}
