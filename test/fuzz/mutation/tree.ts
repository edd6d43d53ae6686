// An input as a tree, so that a change deep inside comes out with every length around it made good.
// Flipping raw bits would seldom get past the first length field.

const MAX_BYTES = 70_000;
const EDGES = [0, 0, 1, 2, 3, 4, 16, 32, 33, 0x7f, 0x80, 0x81, 0xfe, 0xff, 0xff];
const NOTHING = Buffer.alloc(0);

export const leaf = (bytes) => ({ bytes });

/** `header(head, length)` writes what precedes the children: `head` and the length, in the format's way. */
export function frame(children, head = NOTHING, header = (bytes, _length) => bytes, trailer = NOTHING) {
  let length = 0;
  for (const { bytes } of children) length += bytes.length;
  const start = header(head, length);
  const bytes = Buffer.allocUnsafe(start.length + length + trailer.length);
  bytes.set(start);
  let at = start.length;
  for (const child of children) {
    bytes.set(child.bytes, at);
    at += child.bytes.length;
  }
  if (trailer.length > 0) bytes.set(trailer, at);
  return { children, head, header, trailer, bytes };
}

function nodesOf(node) {
  return [node, ...(node.children ?? []).flatMap(nodesOf)];
}

/** A copy with a few changes. `donors` are nodes to graft in. */
function mutate(root, dice, donors) {
  let tree = root;
  for (let changes = 1 + dice.skewed(3); changes > 0; changes--) {
    const next = changeOne(tree, dice, donors);
    if (next.bytes.length <= MAX_BYTES) tree = next;
  }
  return tree;
}

function changeOne(node, dice, donors) {
  const { children, head, header, trailer } = node;
  if (children === undefined) return leaf(changeBytes(node.bytes, dice));
  if (children.length === 0) return frame([dice.pick(donors)], head, header, trailer);
  const at = dice.below(children.length);
  const spliced = (count, nodes) =>
    frame([...children.slice(0, at), ...nodes, ...children.slice(at + count)], head, header, trailer);
  if (dice.chance(0.8)) return spliced(1, [changeOne(children[at], dice, donors)]);

  const room = Math.floor(MAX_BYTES / (children[at].bytes.length + 1));
  const many = (most) => (dice.chance(0.01) ? dice.skewed(Math.min(most, room)) : 1);
  switch (dice.below(9)) {
    case 0:
      return spliced(1, []);
    case 1:
      return spliced(0, Array(many(5000)).fill(children[at]));
    case 2:
      return spliced(dice.below(2), [dice.pick(donors)]);
    case 3:
      return frame([...children.slice(at + 1), ...children.slice(0, at + 1)], head, header, trailer);
    case 4:
      return spliced(children.length, []);
    case 5: {
      const error = dice.pick([-1, 1, -4, 4, 256, 0xffff, 0x7fffffff]);
      return frame(children, head, (bytes, length) => header(bytes, Math.max(0, length + error)), trailer);
    }
    case 6: {
      let nested = children[at];
      for (let depth = many(300); depth > 0; depth--) nested = frame([nested], head, header, trailer);
      return spliced(1, [nested]);
    }
    default:
      return head.length === 0
        ? spliced(0, [dice.pick(donors)])
        : frame(children, overwrite(head, dice), header, trailer);
  }
}

function changeBytes(bytes, dice) {
  if (bytes.length > 0 && dice.chance(0.7)) return overwrite(bytes, dice);
  const at = dice.below(bytes.length + 1);
  if (dice.chance(0.4)) return dice.chance(0.5) ? bytes.subarray(0, at) : bytes.subarray(at);
  const length = dice.chance(0.01) ? dice.skewed(20_000) : 1 + dice.below(8);
  const added = dice.chance(0.5) ? dice.bytes(length) : Buffer.alloc(length, bytes[at - 1] ?? 0);
  return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at)]);
}

function overwrite(bytes, dice) {
  const copy = Buffer.from(bytes);
  const at = dice.below(copy.length);
  const way = dice.below(5);
  if (way === 0) copy[at] ^= 1 << dice.below(8);
  else if (way === 1) copy[at] += dice.pick([-1, 1]);
  else if (way === 2) copy[at] = dice.below(256);
  else if (way === 3) copy[at] = dice.pick(EDGES);
  else copy.fill(dice.pick([0, 0xff]), at, Math.min(copy.length, at + dice.pick([2, 4, 16])));
  return copy;
}

/** Returns a function that gives a changed copy of one of the seeds, each of which has a `tree`. */
export function mutator(seeds, extraDonors = []) {
  const donors = [...seeds.flatMap(({ tree }) => nodesOf(tree)), ...extraDonors];
  return (dice) => {
    const seed = dice.pick(seeds);
    const tree = mutate(seed.tree, dice, donors);
    return { seed, tree, bytes: tree.bytes };
  };
}
