import { type Judgement, PathValidator, type Profile, type RpkiObject } from "@sobgp/sobgp-certs";
import { InputError } from "../../../input/input-error.ts";
import { ObjectFiles } from "../../../rpki/object-files.ts";
import { toned } from "../../../terminal/color.ts";
import { print, printError, printJson, printWarning } from "../../../terminal/output.ts";
import { CommandError, ExitStatus } from "../../command.ts";

interface ValidateArgs {
  readonly files: readonly string[];
  readonly ta?: readonly string[];
  readonly cert?: readonly string[];
  readonly crl?: readonly string[];
  readonly at?: number;
  readonly profile: Profile;
  readonly maxDepth: number;
  readonly boaOid?: string;
  readonly json: boolean;
}

interface Verdict extends Judgement {
  readonly kind?: RpkiObject["kind"];
  readonly isUnreadable?: boolean;
}

export function runValidate(args: ValidateArgs): ExitStatus {
  const { files, ta = [], cert = [], crl = [], at, profile, maxDepth, boaOid, json } = args;
  const reader = new ObjectFiles(boaOid);
  const chain = reader.chain({ anchors: ta, certificates: cert, crls: crl }, files);
  const validator = new PathValidator(chain, { profile, now: at ?? Date.now(), maxDepth, boaOid });
  const verdicts = files.map((file) => judgeFile(file, reader, validator));
  if (ta.length === 0 && verdicts.some(({ kind }) => kind !== undefined && kind !== "request")) {
    throw new CommandError("name a trust anchor with --ta (see --help)");
  }

  const damage = Object.values(chain.damage ?? {}).filter((fault) => fault !== undefined);
  for (const warning of new Set([...damage, ...verdicts.flatMap(({ warnings }) => warnings)]))
    printWarning(warning);
  for (const [index, { kind, reason, warnings, isUnreadable }] of verdicts.entries()) {
    const file = files[index];
    if (isUnreadable) printError(`${reason}`);
    if (json) printJson({ file, valid: reason === undefined, reason, kind, warnings });
    else if (reason === undefined) print(`${file}: `, toned("good", "valid"));
    else if (!isUnreadable) print(`${file}: `, toned("bad", "invalid"), `: ${reason}`);
  }
  if (verdicts.some(({ isUnreadable }) => isUnreadable)) return ExitStatus.Usage;
  return verdicts.some(({ reason }) => reason !== undefined) ? ExitStatus.Fault : ExitStatus.Done;
}

/** A PEM file is valid only if all of its objects are. */
function judgeFile(file: string, reader: ObjectFiles, validator: PathValidator): Verdict {
  try {
    const { objects, fault } = reader.read(file);
    if (fault !== undefined || objects.length === 0) {
      return { reason: fault ?? "it holds no object in DER or PEM form", warnings: [] };
    }
    const verdicts = objects.map((object) => ({ kind: object.kind, ...validator.judge(object) }));
    const warnings = [...new Set(verdicts.flatMap((verdict) => verdict.warnings))];
    return { ...(verdicts.find(({ reason }) => reason !== undefined) ?? verdicts[0]), warnings };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { reason: error.message, warnings: [], isUnreadable: true };
  }
}
