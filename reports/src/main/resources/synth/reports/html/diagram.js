// Lays out graphs with Graphviz, on a thread of its own, and shows a drawing that can be moved and zoomed.
'use strict';

const POINTS_PER_INCH = 72;

/** The width of a character in the diagrams' font. */
const CHARACTER = 6.7;

const graphvizAddress = once(async () => {
  const packed = Uint8Array.from(atob(document.getElementById('graphviz').textContent), byte => byte.charCodeAt(0));
  const script = new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip')));
  return URL.createObjectURL(new Blob([await script.arrayBuffer()], {type: 'text/javascript'}));
});

/** Graphviz does not give its memory back, so a thread is used only for so many characters of input. */
const THREAD_INPUT = 30000;
let idleThread;

async function runGraphviz(src) {
  const reused = idleThread?.input + src.length < THREAD_INPUT ? idleThread : idleThread?.worker.terminate();
  idleThread = undefined;
  const {worker, input} = reused ?? {worker: new Worker(await graphvizAddress()), input: 0};
  const answer = await new Promise((resolve, reject) => {
    worker.onmessage = event => resolve(event.data);
    worker.onerror = reject;
    worker.postMessage({src, options: {format: 'json0', engine: 'dot', files: [], yInvert: true}});
  });
  idleThread?.worker.terminate();
  idleThread = {worker, input: answer.error ? THREAD_INPUT : input + src.length};
  if (answer.error) throw new Error(answer.error.message);
  return JSON.parse(answer.result);
}

/**
 * Lays out a graph from left to right. Nodes are numbered, and have a `width` and a `height` in pixels and perhaps
 * Graphviz `attributes`; edges have `from` and `to`, which may name a port. No text of the user's reaches Graphviz.
 * Gives the centre of each node, and the curve, arrowhead and label position of each edge.
 */
async function layOut(nodes, edges, settings, constraints = []) {
  const size = ({width, height}) => `width=${width / POINTS_PER_INCH} height=${height / POINTS_PER_INCH}`;
  const src = [
    `digraph { rankdir=LR; ${settings}; node [shape=box label="" fixedsize=true]; edge [fontname=Courier fontsize=11];`,
    ...nodes.map((node, index) => `${index} [${size(node)} ${node.attributes ?? ''}];`),
    ...edges.map((edge, index) => `${edge.from} -> ${edge.to} [id=${index} ${edge.attributes ?? ''}];`),
    ...constraints,
    '}',
  ].join('\n');
  const graph = await runGraphviz(src);
  const point = text => text.split(',').slice(-2).map(Number);
  const curves = [];
  for (const edge of graph.edges ?? []) {
    const [tip, ...curve] = (edge.pos ?? '').split(' ').map(point);
    curves[edge.id] = {tip, curve, label: edge.lp && point(edge.lp)};
  }
  return {centres: graph.objects.filter(node => node.pos).map(node => point(node.pos)), curves};
}

/** A drawing that is dragged with the mouse and zoomed with the wheel. Call `fit` once it is on the page. */
function canvas(...parts) {
  const MARGIN = 24;
  const LARGEST_START = 1.4;
  const drawing = svg('g', {}, parts);
  const sheet = svg('svg', {}, drawing);
  let [x, y, scale] = [0, 0, 1];
  const place = () => drawing.setAttribute('transform', `translate(${x} ${y}) scale(${scale})`);

  /** Shows all of it; or, if it would then be smaller than `leastScale`, the part around `focus`. */
  function fit(leastScale = 0, focus = drawing) {
    const whole = drawing.getBBox();
    const {width, height} = sheet.getBoundingClientRect();
    const fitting = Math.min(LARGEST_START, (width - 2 * MARGIN) / whole.width, (height - 2 * MARGIN) / whole.height);
    scale = Math.max(fitting, leastScale);
    const part = focus.getBBox();
    const offset = (room, start, length, centre) => {
      if (scale * length <= room - 2 * MARGIN) return room / 2 - scale * (start + length / 2);
      return Math.min(MARGIN - scale * start, Math.max(room - MARGIN - scale * (start + length), room / 2 - scale * centre));
    };
    x = offset(width, whole.x, whole.width, part.x + part.width / 2);
    y = offset(height, whole.y, whole.height, part.y + part.height / 2);
    place();
  }

  sheet.onwheel = event => {
    event.preventDefault();
    const factor = Math.exp(-event.deltaY / 600);
    const {left, top} = sheet.getBoundingClientRect();
    x += (1 - factor) * (event.clientX - left - x);
    y += (1 - factor) * (event.clientY - top - y);
    scale *= factor;
    place();
  };
  sheet.onpointermove = event => {
    if (event.buttons === 1) {
      x += event.movementX;
      y += event.movementY;
      place();
    }
  };
  return Object.assign(html('div', {class: 'canvas'}, sheet, html('button', {onclick: () => fit()}, 'Fit')), {fit});
}
