import type { InputError } from "../input/input-error.ts";
import { nearest } from "../input/nearest.ts";
import type { KeyPath } from "../input/yaml/faults.ts";
import type { YamlFile } from "../input/yaml/yaml-file.ts";
import type { TypedConfig } from "./schema.ts";
import type { TypedNeighbor } from "./sections/neighbor.ts";

type Settings = Partial<TypedNeighbor>;

/** The settings of a neighbor over those of its groups, each still knowing where it was typed. */
export class InheritedSettings {
  readonly #source: YamlFile<TypedConfig>;
  /** Nearest first. */
  readonly #layers: { readonly path: KeyPath; readonly settings: Settings }[] = [];

  constructor(source: YamlFile<TypedConfig>, path: KeyPath, settings: Settings) {
    const { groups } = source.value;
    this.#source = source;
    for (let layer = { path, settings }; ; ) {
      this.#layers.push(layer);
      const name = layer.settings.group;
      if (name === undefined) break;
      const place = [...layer.path, "group"];
      if (!Object.hasOwn(groups, name)) {
        const guess = nearest(name, Object.keys(groups));
        throw source.error(place, `there is no group "${name}"${guess ? `; did you mean "${guess}"?` : ""}`);
      }
      if (this.#layers.some((each) => each.settings === groups[name])) {
        throw source.error(place, `the group "${name}" inherits from itself`);
      }
      layer = { path: ["groups", name], settings: groups[name] };
    }
  }

  get merged(): Settings {
    return Object.assign({}, ...this.#layers.map((layer) => layer.settings).reverse());
  }

  /** The nearest layer that sets one of the keys. */
  nearestWith(...keys: (keyof Settings)[]): Settings {
    return this.#layers.find(({ settings }) => keys.some((key) => key in settings))?.settings ?? {};
  }

  error(key: keyof Settings, problem: string): InputError {
    const { path } = this.#layers.find(({ settings }) => key in settings) ?? this.#layers[0];
    return this.#source.error([...path, key], problem);
  }
}
