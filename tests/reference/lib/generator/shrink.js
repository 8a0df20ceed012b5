// Cuts a program down while it still shows a fault. A cut that breaks the program simply fails the test.
const { children, flatText } = require('./tree');

// The nearest nodes below `node` that `accepts`.
const nearest = (node, accepts) => children(node).flatMap((child) => (accepts(child) ? [child] : nearest(child, accepts)));

// The other `parts` that a node could have, the smallest first.
function replacements(node) {
  if (node.type) {
    const operands = nearest(node, ({ type }) => type?.name === node.type.name);
    const length = flatText(node).length;
    return [[node.type.literal], ...operands.map(({ parts }) => parts)].filter((parts) => flatText({ parts }).length < length);
  }
  if (!node.removable || node.parts.length === 0) return [];
  const inside = nearest(node, ({ removable }) => removable).filter(({ parts }) => parts.length > 0);
  return inside.length > 0 && node.parts.length === 2 ? [[], inside] : [[]];
}

// Later code goes first, since it is what uses the earlier declarations.
async function sweep(node, stillFails, wanted) {
  let changed = false;
  for (const parts of wanted(node) ? replacements(node) : []) {
    const before = node.parts;
    node.parts = parts;
    if ((changed = await stillFails())) break;
    node.parts = before;
  }
  for (const child of children(node).reverse()) changed = (await sweep(child, stillFails, wanted)) || changed;
  return changed;
}

// Edits `tree` in place.
async function shrink(tree, stillFails) {
  await sweep(tree, stillFails, ({ removable }) => removable);
  while (await sweep(tree, stillFails, () => true));
}

module.exports = { shrink };
