import type { DerReader } from "../der/reader.ts";
import { Tag } from "../der/tag.ts";

const YEAR_2050 = Date.UTC(2050, 0);

/** Reads the dates of one object, noting whether each has the form that RFC 5280 §4.1.2.5 gives its year. */
export class DateReader {
  areCanonical = true;

  read(reader: DerReader, field: string): number {
    const isGeneralized = reader.next === Tag.GeneralizedTime;
    const time = reader.time(field);
    if (isGeneralized && time < YEAR_2050) this.areCanonical = false;
    return time;
  }
}
