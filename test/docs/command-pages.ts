// Renders the commands as Markdown, by letting each describe itself to a stand-in for yargs.

/** Every command that runs, with its whole name, its arguments and its examples. */
export function describeCommands(commands) {
  const found = [];
  function recorder(entry) {
    const methods = {
      command(usage, summary, build) {
        const inner = { usage: `${entry.usage} ${usage}`, summary, options: [], examples: [] };
        entry.isGroup = true;
        found.push(inner);
        build(recorder(inner));
      },
      option: (name, option) => entry.options.push({ ...option, name: `--${name}` }),
      options: (all) => Object.entries(all).map(([name, option]) => methods.option(name, option)),
      positional: (name, option) => entry.options.push({ ...option, name }),
      example: (text) => entry.examples.push(text),
    };
    const parser = new Proxy(methods, {
      get:
        (_target, name) =>
        (...args) => {
          methods[name]?.(...args);
          return parser;
        },
    });
    return parser;
  }
  for (const command of commands) command.addTo(recorder({ usage: "sobgp" }));
  return found.filter((entry) => !entry.isGroup);
}

export const nameOf = ({ usage }) => usage.replace(/ [<[].*/, "");

const SHARED = ["--config", "--json"];
const cell = (text) => text.replaceAll("|", "\\|");

function optionRow({ name, describe, choices, demandOption, default: value }) {
  const notes = [
    describe,
    choices && `One of ${choices.map((choice) => `\`${choice}\``).join(", ")}`,
    demandOption && name.startsWith("--") && "Required",
    value !== undefined && value !== false && String(value) !== "" && `Default: \`${value}\``,
  ];
  return `| \`${name}\` | ${cell(notes.filter(Boolean).join(". "))} |`;
}

function section(command) {
  const shared = SHARED.filter((name) => command.options.some((option) => option.name === name));
  const own = command.options.filter(({ name, hidden }) => !hidden && !SHARED.includes(name));
  const parts = [
    `### ${nameOf(command)}`,
    `\`${[command.usage, ...shared.map((name) => `[${name}]`)].join(" ")}\`: ${command.summary}.`,
    own.length > 0 && ["| Argument | Meaning |", "|---|---|", ...own.map(optionRow)].join("\n"),
    ["```sh", ...command.examples, "```"].join("\n"),
  ];
  return parts.filter(Boolean).join("\n\n");
}

export function commandPages(commands) {
  const link = (command) => `[\`${nameOf(command).slice(6)}\`](#${nameOf(command).replaceAll(" ", "-")})`;
  const index = commands.map((command) => `| ${link(command)} | ${cell(command.summary)} |`);
  return [["| Command | Does |", "|---|---|", ...index].join("\n"), ...commands.map(section)].join("\n\n");
}
