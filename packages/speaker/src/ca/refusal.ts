/** A command that would issue something useless or harmful. Nothing has been changed. */
export class CaRefusal extends Error {
  override name = "CaRefusal";
}
