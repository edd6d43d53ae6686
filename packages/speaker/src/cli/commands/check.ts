import { toned } from "../../terminal/color.ts";
import { counted } from "../../terminal/count.ts";
import { print, printError, printJson, printWarning } from "../../terminal/output.ts";
import { defineCommand, ExitStatus } from "../command.ts";
import { atOption, configOption, jsonOption } from "../options.ts";

export const checkCommand = defineCommand({
  usage: "check",
  summary: "Check the configuration and all the files that it names",
  examples: [
    [
      "sobgp check --config /etc/sobgp/sobgp.yaml && sobgp reload --config /etc/sobgp/sobgp.yaml",
      "Reload only a sound file",
    ],
    ["sobgp check --at 2031-01-01", "See what will have expired by then"],
  ],
  options: (parser) => parser.options({ config: configOption, at: atOption, json: jsonOption }),
  async run({ config, at = Date.now(), json }): Promise<ExitStatus> {
    const { checkConfig } = await import("../../offline/check.ts");
    const report = await checkConfig(config, at);
    const { faults, warnings, neighbors = 0, certificates, vrps } = report;
    const ok = faults.length === 0;
    if (json) printJson({ file: config, ok, ...report });
    else {
      for (const warning of warnings) printWarning(warning);
      for (const fault of faults) printError(fault);
      const found = [
        counted(neighbors, "neighbor"),
        certificates && counted(certificates.valid, "valid certificate"),
        vrps !== undefined && counted(vrps, "VRP"),
      ];
      if (ok) print(`${config} is `, toned("good", "OK"), `: ${found.filter(Boolean).join(", ")}`);
    }
    return ok ? ExitStatus.Done : ExitStatus.Fault;
  },
});
