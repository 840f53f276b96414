// The part of the HTML page's script that shows the surfaces. A page without them lacks it.
#pragma once

#include <certcurve/core/config.hpp>

CERTCURVE_BEGIN
namespace detail::html {

/// A surface is drawn as its sections by planes along the box's faces. Each is a contour on a grid:
/// of the equation on the plane, or of one coordinate on the patch.
inline constexpr const char* surfaces_script = R"js(
const between = (a, b, t) => a.map((value, k) => value + t * (b[k] - value));
const steps = (half, n) => Array.from({length: n + 1}, (_, i) => half * (2 * i / n - 1));

// Keeps what is in the box.
function addStroke(strokes, a, b) {
  let [from, to] = [0, 1];
  picture.half.forEach((half, k) => {
    const [s, t] = [-half - 1e-3, half + 1e-3].map(face => (face - a[k]) / (b[k] - a[k]));
    [from, to] = [Math.max(from, Math.min(s, t)), Math.min(to, Math.max(s, t))];
  });
  if (from < to) strokes.push([between(a, b, from), between(a, b, to)]);
}

// Where the values change sign, cell by cell.
function addContour(strokes, pointAt, values) {
  for (let i = 1; i < values.length; ++i) {
    for (let j = 1; j < values[i].length; ++j) {
      const at = [values[i][j], values[i - 1][j], values[i - 1][j - 1], values[i][j - 1]];
      if (at.every(value => value > 0 === at[0] > 0)) continue;
      const corners = [pointAt(i, j), pointAt(i - 1, j), pointAt(i - 1, j - 1), pointAt(i, j - 1)];
      const cuts = [];
      for (let k = 0, next = 3; k < 4; next = k++) {
        if (at[k] > 0 === at[next] > 0) continue;
        cuts.push(between(corners[k], corners[next], at[k] / (at[k] - at[next])));
      }
      while (cuts.length > 0) addStroke(strokes, cuts.pop(), cuts.pop());
    }
  }
}

function sliceEquation(strokes, terms, axis, level) {
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  const [us, vs] = [steps(picture.half[u], 96), steps(picture.half[v], 96)];
  const values = us.map(s => {
    const row = Array(terms.reduce((most, term) => Math.max(most, term[v]), 0) + 1).fill(0);
    for (const term of terms) row[term[v]] += term[3] * level ** term[axis] * s ** term[u];
    return vs.map(t => row.reduceRight((sum, coefficient) => sum * t + coefficient));
  });
  const pointAt = (i, j) => withAxis(withAxis([level, level, level], u, us[i]), v, vs[j]);
  addContour(strokes, pointAt, values);
}

function strokesOf({terms, grid}) {
  const strokes = [];
  const rows = (grid || []).map(row => row.map(point => point.map(value => value / 1000)));
  picture.half.forEach((half, axis) => {
    for (const level of steps(0.999 * half, Math.ceil(14 * half))) {
      if (terms) sliceEquation(strokes, terms, axis, level);
      addContour(strokes, (i, j) => rows[i][j], rows.map(row => row.map(p => p[axis] - level)));
    }
  });
  const last = rows.length - 1;
  for (let k = 0; k < last; ++k) {
    for (const rim of [0, last]) {
      addStroke(strokes, rows[rim][k], rows[rim][k + 1]);
      addStroke(strokes, rows[k][rim], rows[k + 1][rim]);
    }
  }
  return strokes;
}

picture.surfaces.forEach((surface, index) => {
  const colour = ['#3d7cb8', '#b8813d'][index];
  const strokes = strokesOf(surface);
  const label = document.createElement('label');
  const shown = Object.assign(document.createElement('input'), {type: 'checkbox', checked: true});
  shown.style.accentColor = colour;
  shown.disabled = strokes.length === 0;
  shown.addEventListener('change', () => redraw());
  label.append(shown, ['First', 'Second'][index] + ' surface' +
                      (shown.disabled ? ': too thin to draw, or out of view' : ''));
  document.getElementById('surfaces').append(label);
  // The far half is the fainter. Both fade as the zoom grows, since they are only a sketch.
  backdrops.push(project => {
    const strength = Math.min(1, 2 - Math.log(view.zoom) / Math.log(5));
    if (!shown.checked || strength <= 0) return;
    const sides = [new Path2D(), new Path2D()];
    for (const stroke of strokes) {
      const [a, b] = stroke.map(project);
      const side = sides[a[2] + b[2] > 0 ? 1 : 0];
      side.moveTo(a[0], a[1]);
      side.lineTo(b[0], b[1]);
    }
    Object.assign(pen, {strokeStyle: colour, lineWidth: 1, lineCap: 'butt'});
    sides.forEach((side, near) => {
      pen.globalAlpha = strength * (near ? 0.36 : 0.17);
      pen.stroke(side);
    });
    pen.globalAlpha = 1;
  });
});
)js";

}  // namespace detail::html
CERTCURVE_END
