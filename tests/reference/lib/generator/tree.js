// Source text as a tree, so that a failing program can be cut down piece by piece.
// A node has `parts` (text and nodes); an expression also has a `type`, and a `removable` node may be left out.

const code = (texts, ...values) => ({ parts: texts.flatMap((text, index) => [text, values[index] ?? ''].flat()) });

const joined = (items, separator = ', ') => ({ parts: items.flatMap((item, index) => (index > 0 ? [separator, item] : [item])) });

const line = (...parts) => ({ parts: [...parts, '\n'], removable: true });

const children = (node) => node.parts.filter((part) => typeof part === 'object');

const flatText = (node) => (typeof node === 'object' ? node.parts.map(flatText).join('') : String(node));

function render(node) {
  let depth = 0;
  const indent = (text) => {
    if (text.startsWith('}')) depth--;
    return '    '.repeat(text.endsWith('{') ? depth++ : depth) + text;
  };
  return `${flatText(node).split('\n').filter(Boolean).map(indent).join('\n')}\n`;
}

// The same program, in which no integer is known at compile time.
function withoutConstants(tree) {
  const hide = (node) => {
    if (typeof node !== 'object') return node;
    const parts = node.parts.map(hide);
    return { parts: node.type?.kind === 'int' ? ['hidden(', ...parts, ')'] : parts };
  };
  return { parts: [hide(tree), '@pure fun hidden(x: int): int asm "NOP"\n'] };
}

module.exports = { code, joined, line, children, flatText, render, withoutConstants };
