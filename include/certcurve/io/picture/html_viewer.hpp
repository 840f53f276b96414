// The fixed parts of the HTML page: its style, its controls and its script.
#pragma once

#include <certcurve/core/config.hpp>

CERTCURVE_BEGIN
namespace detail::html {

inline constexpr const char* head = R"html(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
<style>
body { margin: 0; height: 100vh; display: flex; color: #1f2328; background: #fff;
       font: 14px/1.45 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; }
aside { flex: 0 0 320px; box-sizing: border-box; padding: 20px; overflow: auto;
        overflow-wrap: anywhere; background: #f6f8fb; border-right: 1px solid #d8dee4; }
canvas { flex: 1 1 0; width: 100%; height: 100%; min-width: 0; min-height: 0;
         cursor: grab; touch-action: none; outline: none; }
h1 { font-size: 20px; margin: 0 0 12px; }
p { margin: 10px 0; }
.line { font-family: ui-monospace, Menlo, Consolas, monospace; max-height: 9em; overflow: auto; }
.help { color: #57606a; font-size: 13px; }
button { font: inherit; padding: 3px 10px; border: 1px solid #c9d1da; border-radius: 6px;
         color: inherit; background: #fff; cursor: pointer; }
label { display: block; margin: 4px 0; }
#vertices button { display: block; width: 100%; margin: 4px 0; text-align: left; font-size: 13px; }
@media (max-width: 700px) { body { flex-direction: column-reverse; } aside { flex-basis: 35vh; } }
</style>
)html";

inline constexpr const char* controls = R"html(<p class="help" id="help"></p>
<p><button id="reset">Reset view</button> <span id="zoom"></span></p>
<div id="surfaces"></div>
<div id="vertices"></div>
<noscript>The picture needs JavaScript.</noscript>
</aside>
<canvas id="picture" tabindex="0" role="img" aria-label="The curve in its box"></canvas>
)html";

/// Pieces are subdivided for each frame, on screen, so the curve stays smooth at any zoom.
inline constexpr const char* drawing_script = R"js(
const canvas = document.getElementById('picture');
const pen = canvas.getContext('2d');
const flat = picture.dimension === 2;
const marks = {
  singular: {sign: '\u25cf', corners: 24, size: 5.5, fill: '#1f2328', rim: '#fff', turn: 0},
  isolated: {sign: '\u25c6', corners: 4, size: 7.5, fill: '#d1242f', rim: '#fff', turn: 0},
  boundary: {sign: '\u25a1', corners: 4, size: 5, fill: '#fff', rim: '#1f2328', turn: 0.5},
  seam: {sign: '\u25cb', corners: 24, size: 3, fill: '#fff', rim: '#1f2328', turn: 0}};
const home = () => ({azimuth: 0.576, elevation: 0.384, zoom: 1, focus: [0, 0, 0]});
let view = home();
const backdrops = [];  // Each draws something between the box and the curve.
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const withAxis = (point, axis, value) => point.map((old, i) => i === axis ? value : old);

// The directions to the right, downwards and towards the eye.
function axes() {
  if (flat) return [[1, 0, 0], [0, -1, 0], [0, 0, 1]];
  const [c, s] = [Math.cos(view.azimuth), Math.sin(view.azimuth)];
  const [level, rise] = [Math.cos(view.elevation), Math.sin(view.elevation)];
  return [[-s, c, 0], [rise * c, rise * s, -level], [level * c, level * s, rise]];
}

function scale() {
  const reach = flat ? 1.2 : 1.05 * Math.hypot(...picture.half);
  return view.zoom * Math.min(canvas.clientWidth, canvas.clientHeight) / (2 * reach);
}

// From a point, which may have a weight, to pixels from the middle of the canvas, and depth.
function projector() {
  const [rows, factor] = [axes(), scale()];
  return ([x, y, z, w = 1]) => {
    const p = [x - w * view.focus[0], y - w * view.focus[1], z - w * view.focus[2]];
    return [factor * dot(rows[0], p), factor * dot(rows[1], p), factor * dot(rows[2], p), w];
  };
}

function flatten(controls, depth, reach, emit) {
  const points = controls.map(c => [c[0] / c[3], c[1] / c[3], c[2] / c[3]]);
  const outside = i => points.every(p => p[i] > reach[i]) || points.every(p => p[i] < -reach[i]);
  if (outside(0) || outside(1)) return;
  const [a, b] = [points[0], points[points.length - 1]];
  const chord = Math.hypot(b[0] - a[0], b[1] - a[1]);
  const near = p =>
      Math.hypot(p[0] - a[0], p[1] - a[1]) + Math.hypot(p[0] - b[0], p[1] - b[1]) < chord + 0.03;
  if (depth > 50 || (chord < 14 && points.every(near))) return emit(a, b);
  const [left, right] = [[], []];
  for (let row = controls; row.length > 0;) {
    left.push(row[0]);
    right.unshift(row[row.length - 1]);
    row = row.slice(1).map((next, i) => next.map((value, k) => (value + row[i][k]) / 2));
  }
  flatten(left, depth + 1, reach, emit);
  flatten(right, depth + 1, reach, emit);
}

function trace(points, colour, width, cap = 'butt') {
  Object.assign(pen, {strokeStyle: colour, lineWidth: width, lineCap: cap, lineJoin: 'round'});
  pen.beginPath();
  for (const p of points) pen.lineTo(p[0], p[1]);
  pen.stroke();
}

// The three far walls with their grids, and ticks along the outline.
function drawBox(project) {
  const [right, down, eye] = axes();
  const far = picture.half.map((half, i) => eye[i] > 0 ? -half : half);
  for (const normal of flat ? [2] : [0, 1, 2]) {
    const [u, v] = [(normal + 1) % 3, (normal + 2) % 3];
    const at = (a, b) => project(withAxis(withAxis(far, u, a), v, b));
    const [a, b] = [picture.half[u], picture.half[v]];
    for (const [t] of picture.ticks[u]) trace([at(t, -b), at(t, b)], '#e8ecf1', 1);
    for (const [t] of picture.ticks[v]) trace([at(-a, t), at(a, t)], '#e8ecf1', 1);
    trace([at(-a, -b), at(a, -b), at(a, b), at(-a, b), at(-a, -b)], '#b9c3ce', 1);
  }
  Object.assign(pen, {textAlign: 'center', textBaseline: 'middle', fillStyle: '#6e7781'});
  for (let axis = 0; axis < picture.dimension; ++axis) {
    const along = [right[axis], down[axis]];
    const length = Math.hypot(...along);
    if (length < 0.25) continue;
    const sign = (Math.abs(along[0]) < 1e-9 ? along[1] : along[0]) > 0 ? 1 : -1;
    const out = [-sign * along[1] / length, sign * along[0] / length];
    const side = picture.half.map((h, i) => right[i] * out[0] + down[i] * out[1] > 0 ? h : -h);
    const label = (words, t, gap) => {
      const p = project(withAxis(side, axis, t));
      const room = gap + Math.abs(out[0]) * pen.measureText(words).width / 2;
      pen.fillText(words, p[0] + room * out[0], p[1] + room * out[1]);
    };
    pen.font = '11px sans-serif';
    for (const [t, words] of picture.ticks[axis]) label(words, t, 12);
    pen.font = 'italic 16px serif';
    label('xyz'[axis], 0, 40);
  }
}

// From far to near, in runs of some pixels, each with a halo that shows what it passes over.
function drawEdges(project) {
  const reach = [canvas.clientWidth / 2 + 20, canvas.clientHeight / 2 + 20];
  const gap = (p, q) => Math.hypot(p[0] - q[0], p[1] - q[1], p[2] - q[2]);
  const runs = [];
  for (const {colour, pieces} of picture.edges) {
    const ends = [pieces[0][0], pieces[pieces.length - 1].slice(-1)[0]]
        .map(c => project([c[0] / c[3], c[1] / c[3], c[2] / c[3]]));
    let run = null;
    const emit = (a, b) => {
      if (!run || gap(run.points[0], a) > 8 || gap(run.points[run.points.length - 1], a) > 0.5) {
        run = {colour, points: [a], halo: !flat && ends.every(end => gap(end, a) > 40)};
        runs.push(run);
      }
      run.points.push(b);
    };
    for (const piece of pieces) flatten(piece.map(project), 0, reach, emit);
  }
  runs.sort((a, b) => a.points[0][2] - b.points[0][2]);
  const size = scale();
  for (const {colour, points, halo} of runs) {
    const width = 3.2 + 1.3 * Math.tanh(1.5 * points[0][2] / size);
    if (halo) trace(points, '#fff', width + 4);
    trace(points, colour, width, 'round');
  }
}

function drawVertices(project) {
  for (const vertex of picture.vertices) {
    const [x, y] = project(vertex.at);
    const {corners, size, fill, rim, turn} = marks[vertex.kind];
    const angles = Array.from({length: corners + 1}, (_, i) => 2 * Math.PI * (i + turn) / corners);
    trace(angles.map(t => [x + size * Math.cos(t), y + size * Math.sin(t)]), rim, 2.6, 'round');
    pen.fillStyle = fill;
    pen.fill();
  }
}

function draw() {
  const ratio = window.devicePixelRatio;
  canvas.width = ratio * canvas.clientWidth;
  canvas.height = ratio * canvas.clientHeight;
  pen.setTransform(ratio, 0, 0, ratio, canvas.width / 2, canvas.height / 2);
  const project = projector();
  drawBox(project);
  for (const drawBackdrop of backdrops) drawBackdrop(project);
  drawEdges(project);
  drawVertices(project);
  document.getElementById('zoom').textContent = 'Zoom ' + Number(view.zoom.toPrecision(3));
}
)js";

inline constexpr const char* input_script = R"js(
let pending = 0;
function redraw() {
  pending = pending || requestAnimationFrame(() => { pending = 0; draw(); });
}

function move(dx, dy) {
  const [[right, down], size] = [axes(), scale()];
  view.focus = view.focus.map((value, i) => value - (dx * right[i] + dy * down[i]) / size);
  redraw();
}

function turn(dx, dy) {
  view.azimuth -= dx / 150;
  view.elevation = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, view.elevation + dy / 150));
  redraw();
}

// What is under (x, y), in pixels from the middle, stays there.
function zoom(factor, x = 0, y = 0) {
  move(-x, -y);
  view.zoom = Math.max(0.2, Math.min(1e10, view.zoom * factor));
  move(x, y);
}

const pointers = new Map();
canvas.addEventListener('pointerdown', event => {
  canvas.setPointerCapture(event.pointerId);
  pointers.set(event.pointerId, [event.clientX, event.clientY]);
});
for (const name of ['pointerup', 'pointercancel']) {
  canvas.addEventListener(name, event => pointers.delete(event.pointerId));
}
canvas.addEventListener('pointermove', event => {
  const before = pointers.get(event.pointerId);
  if (!before) return;
  const now = [event.clientX, event.clientY];
  const other = [...pointers.values()].find(place => place !== before);
  const [dx, dy] = [now[0] - before[0], now[1] - before[1]];
  pointers.set(event.pointerId, now);
  if (other) {
    const spread = place => Math.max(1, Math.hypot(place[0] - other[0], place[1] - other[1]));
    move(dx / 2, dy / 2);
    zoom(spread(now) / spread(before));
  } else {
    (flat || event.shiftKey || event.buttons > 1 ? move : turn)(dx, dy);
  }
});
canvas.addEventListener('contextmenu', event => event.preventDefault());
canvas.addEventListener('wheel', event => {
  event.preventDefault();
  zoom(Math.exp(-event.deltaY / (event.deltaMode ? 15 : 400)),
       event.offsetX - canvas.clientWidth / 2, event.offsetY - canvas.clientHeight / 2);
}, {passive: false});
canvas.addEventListener('keydown', event => {
  const step = {ArrowLeft: [-20, 0], ArrowRight: [20, 0], ArrowUp: [0, -20], ArrowDown: [0, 20]};
  const factor = {'+': 1.4, '=': 1.4, '-': 1 / 1.4};
  if (step[event.key]) (flat || event.shiftKey ? move : turn)(...step[event.key]);
  if (factor[event.key]) zoom(factor[event.key]);
});
document.getElementById('reset').addEventListener('click', () => { view = home(); redraw(); });

document.getElementById('help').textContent =
    (flat ? 'Drag to move' : 'Drag to turn, shift-drag to move') + ', scroll to zoom.' +
    (picture.vertices.length > 0 ? ' Choose a vertex to centre on it.' : '');
for (const vertex of picture.vertices) {
  const button = document.createElement('button');
  button.textContent = `${marks[vertex.kind].sign} ${vertex.kind} (${vertex.place})`;
  button.addEventListener('click', () => { view.focus = vertex.at; redraw(); });
  document.getElementById('vertices').append(button);
}
window.addEventListener('resize', redraw);
draw();
)js";

}  // namespace detail::html
CERTCURVE_END
