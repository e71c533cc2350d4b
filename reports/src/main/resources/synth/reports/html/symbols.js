// The outline of a cell in a schematic, and where its pins are.
'use strict';

const PIN_PITCH = 14;

const isStorage = type => ['flip-flop', 'latch', 'clock gate'].includes(type.kind);

/** The size of a type's symbol, and the height of each pin above or below its middle. */
const symbolOf = once(type => {
  const longest = names => largest(names, name => name.length) * 0.8 * CHARACTER;
  const spread = names => names.map((name, index) => (index - (names.length - 1) / 2) * PIN_PITCH);
  const pins = Math.max(type.inputs.length, type.outputs.length);
  return {
    width: type.symbol ? (pins === 1 ? 28 : 42) : Math.max(42, longest(type.inputs) + longest(type.outputs) + 14),
    height: Math.max(22, pins * PIN_PITCH + 4),
    inputs: spread(type.inputs),
    outputs: spread(type.outputs),
  };
});

/** Draws a symbol whose left edge has its middle at a point: the usual shape of a simple gate, or else a box. */
function drawSymbol(type, x, y) {
  const BUBBLE = 3;
  const {width, height, inputs, outputs} = symbolOf(type);
  const half = height / 2;
  if (!type.symbol) {
    return [
      svg('rect', {class: 'body', x, y: y - half, width, height, rx: isStorage(type) ? 0 : 4}),
      type.inputs.map((pin, index) => svg('text', {class: 'pin', x: x + 3, y: y + inputs[index]}, pin)),
      type.outputs.map((pin, index) => svg('text', {class: 'pin end', x: x + width - 3, y: y + outputs[index]}, pin)),
    ];
  }
  const body = width - 2 * BUBBLE;
  const pointed = inset =>
    `M${x + inset} ${y - half}Q${x + 0.7 * body} ${y - half} ${x + body} ${y}Q${x + 0.7 * body} ${y + half} ${x + inset} ${y + half}q9 ${-half} 0 ${-height}z`;
  const outlines = {
    buffer: `M${x} ${y - half}l${body} ${half}l${-body} ${half}z`,
    and: `M${x} ${y - half}h${body / 2}a${body / 2} ${half} 0 0 1 0 ${height}h${-body / 2}z`,
    or: pointed(-3),
    xor: `${pointed(2)}M${x - 3} ${y - half}q9 ${half} 0 ${height}q9 ${-half} 0 ${-height}`,
  };
  const plain = {not: 'buffer', nand: 'and', nor: 'or', xnor: 'xor'}[type.symbol];
  return [
    svg('path', {class: 'body', d: outlines[plain ?? type.symbol]}),
    plain
      ? svg('circle', {class: 'body', cx: x + body + BUBBLE, cy: y, r: BUBBLE})
      : svg('path', {class: 'body', d: `M${x + body} ${y}h${2 * BUBBLE}`}),
  ];
}
