// Shows the parts of matplotlib's figures that fit the reader's choices, and stretches their panels to the screen.
// It knows nothing of what a chart holds.
"use strict";

const chosen = Object.fromEntries([...document.querySelectorAll("select")].map(({ name, value }) => [name, value]));
const holds = (when, state) => Object.entries(when).every(([name, options]) => options.includes(state[name]));
let clipCount = 0;

function fill(node, attributes, ...children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

const html = (tag, ...content) => fill(document.createElement(tag), ...content);
const svg = (tag, ...content) => fill(document.createElementNS("http://www.w3.org/2000/svg", tag), ...content);

function unpack(text) {
  const bytes = new Blob([Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))]);
  return new Response(bytes.stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

// The markers' shapes are kept apart, since the layer that defines one may not be shown.
function parse(drawing) {
  const source = new DOMParser().parseFromString(drawing.svg, "image/svg+xml");
  document.querySelector("#markers").append(...source.querySelectorAll("defs > path"));
  return source;
}

const isShown = (node, { layers }, state) => !node.id.startsWith("layer-") || holds(layers[node.id.slice(6)], state);

function copy(node, drawing, state) {
  const twin = document.importNode(node);
  twin.removeAttribute("id");
  if (!node.children.length) twin.textContent = node.textContent;
  for (const child of node.children) if (isShown(child, drawing, state)) twin.append(copy(child, drawing, state));
  return twin;
}

// What is within the axes is stretched. What is outside keeps its distance from them.
const stretch = (start, length, wanted) => (value) => {
  const within = Math.min(Math.max(value - start, 0), length);
  return value - start + within * (wanted / length - 1);
};

// Only positions move, so text, markers and the widths of lines keep their size.
function move(node, x, y) {
  const point = (_, across, down) => `${x(+across).toFixed(2)} ${y(+down).toFixed(2)}`;
  for (const path of node.querySelectorAll("path[d]")) {
    path.setAttribute("d", path.getAttribute("d").replace(/([-\d.]+) ([-\d.]+)/g, point));
  }
  for (const mark of node.querySelectorAll("use")) fill(mark, { x: x(+mark.getAttribute("x")), y: y(+mark.getAttribute("y")) });
  for (const each of node.querySelectorAll("text, image")) {
    const own = DOMMatrix.fromMatrix(each.transform.baseVal.consolidate()?.matrix);
    const at = (across, down) => own.transformPoint({ x: +each.getAttribute(across), y: +each.getAttribute(down) });
    const from = at("x", "y"), to = at("width", "height");
    const scale = each.tagName === "image" ? [(x(to.x) - x(from.x)) / (to.x - from.x), (y(to.y) - y(from.y)) / (to.y - from.y)] : [1, 1];
    each.setAttribute("transform", new DOMMatrix().translate(x(from.x), y(from.y)).scale(...scale).translate(-from.x, -from.y).multiply(own));
  }
}

// Sizes are in the figure's points.
const innerWidthOf = (drawing, width, left) => width - left - Math.min(Math.max(drawing.margins[1], 15), width / 10);

function tile(drawing, panel, { width, height = panel.box[3], left = drawing.margins[0], size = "large" }) {
  const content = copy(drawing.source.getElementById(`panel-${drawing.panels.indexOf(panel)}`), drawing, { ...chosen, size });
  const inner = innerWidthOf(drawing, width, left), clip = `clip-${clipCount++}`;
  move(content, stretch(panel.box[0], panel.box[2], inner), stretch(panel.box[1], panel.box[3], height));
  for (const each of content.querySelectorAll("[clip-path]")) each.setAttribute("clip-path", `url(#${clip})`);
  const edge = svg("clipPath", { id: clip }, svg("rect", { width: inner, height }));
  const node = svg("svg", { viewBox: `${-left} 0 ${width} ${height}`, role: "img", "aria-label": panel.name }, edge, content);
  return Object.assign(node, { inner });
}

// Larger text comes first. What would overlap is left out, and what would stick out is shortened.
function tidy(tiles) {
  const measure = (text) => ({ text, box: text.getBoundingClientRect(), size: parseFloat(getComputedStyle(text).fontSize) });
  const measured = tiles.map((node) => [node, node.getBoundingClientRect(), [...node.querySelectorAll("text")].map(measure)]);
  for (const [node, frame, texts] of measured) {
    const taken = [], view = node.viewBox.baseVal, zoom = frame.width / view.width;
    let { top, bottom } = frame;
    for (const { text, box, size } of texts.sort((one, other) => other.size - one.size)) {
      const letters = [...text.textContent], { a, b } = text.transform.baseVal[0].matrix;
      const beyond = Math.max(box.right - frame.right, frame.left - box.left, 0) * (text.style.textAnchor === "middle" ? 2 : 1);
      const fitting = Math.floor(letters.length * (1 - beyond / box.width)) - 1, tail = Math.ceil(fitting / 3);
      const own = Math.abs(a * b) > 0.01 ? new DOMRect(box.left, box.bottom - 1.6 * size, 1.3 * size, size) : box;
      const meets = (other) => own.left < other.right + 4 && other.left < own.right + 4 && own.top < other.bottom - 3 && other.top < own.bottom - 3;
      if (taken.some(meets) || (beyond && fitting < 7)) {
        text.parentNode.remove();
        continue;
      }
      if (beyond) text.textContent = `${letters.slice(0, fitting - tail).join("")}…${letters.slice(-tail).join("")}`;
      taken.push(own);
      [top, bottom] = [Math.min(top, box.top), Math.max(bottom, box.bottom)];
    }
    node.setAttribute("viewBox", [view.x, (top - frame.top) / zoom - 5, view.width, (bottom - top) / zoom + 10].join(" "));
  }
}

function legend(drawing) {
  const entries = [];
  let handles = [];
  for (const part of drawing.source.getElementById("legend-0")?.children ?? []) {
    const text = part.querySelector("text");
    if (!text) {
      handles.push(copy(part, drawing, chosen));
      continue;
    }
    const viewBox = `${text.getAttribute("x") - 20} ${text.getAttribute("y") - 7} 17 8`;
    if (isShown(part, drawing, chosen)) entries.push(html("span", {}, svg("svg", { viewBox, "aria-hidden": true }, ...handles), text.textContent));
    handles = [];
  }
  return html("div", { class: "legend" }, ...entries);
}

function readout(node, { shares, times, panels }, index) {
  const line = html("p", { class: "readout" });
  node.onpointermove = ({ clientX }) => {
    const share = new DOMPoint(clientX).matrixTransform(node.getScreenCTM().inverse()).x / node.inner;
    const gaps = shares.map((each) => Math.abs(each - share));
    const at = gaps.indexOf(Math.min(...gaps));
    line.textContent = `${times[at]}: ${panels[index][chosen.estimator][at]}`;
  };
  return line;
}

// Tells of the mark that is within a fingertip of the pointer, or else of the nearest line.
function pointer(node, height, { grid, hint, marks, lines }) {
  const line = html("p", { class: "readout", "aria-live": "polite" }, hint), ring = svg("circle", { class: "ring" });
  node.append(ring);
  node.onpointermove = node.onpointerdown = ({ clientX, clientY, pointerType }) => {
    const at = new DOMPoint(clientX, clientY).matrixTransform(node.getScreenCTM().inverse());
    const nearest = (items, within) => {
      let best = null;
      for (const [text, points] of items) for (const point of points) {
        const cx = (point[0] * node.inner) / grid, cy = (point[1] * height) / grid, gap = Math.hypot(cx - at.x, cy - at.y);
        if (gap < (best?.gap ?? within)) best = { text, cx, cy, gap };
      }
      return best;
    };
    const { text = hint, cx = 0, cy = 0 } = nearest(marks, pointerType === "touch" ? 10 : 6) ?? nearest(lines, 25) ?? {};
    line.textContent = text;
    fill(ring, { cx, cy, r: text === hint ? 0 : 7 });
  };
  return line;
}

// On a small map, lines and marks of their full size would run together.
function lighten(node, factor) {
  for (const path of node.querySelectorAll("path")) path.style.strokeWidth = factor * parseFloat(path.style.strokeWidth || 1);
  for (const mark of node.querySelectorAll("use")) {
    const [x, y] = ["x", "y"].map((name) => (1 - factor) * mark.getAttribute(name));
    mark.setAttribute("transform", `translate(${x} ${y}) scale(${factor})`);
  }
}

const LAYOUTS = {
  // Both directions shrink alike, unless it is a schematic.
  map(drawing, [panel], available) {
    const left = 8, { readout } = drawing, width = Math.min(available, 1.1 * panel.box[2] + left + 15);
    const height = panel.box[3] * (readout.keepsShape ? innerWidthOf(drawing, width, left) / panel.box[2] : 1);
    const node = tile(drawing, panel, { width, height, left, size: width < 0.8 * panel.box[2] ? "small" : "large" });
    lighten(node, Math.min(Math.sqrt(height / panel.box[3]), 1));
    node.style.width = `${(100 * width) / available}%`;
    return [pointer(node, height, readout), node];
  },

  column: (drawing, panels, width) => panels.map((panel) => tile(drawing, panel, { width })),

  // Side by side, the panels share the first one's vertical axis.
  row(drawing, panels, width) {
    if (width < 480) return LAYOUTS.column(drawing, panels, width);
    const left = drawing.margins[0], each = (width - left + 4) / panels.length;
    const frames = panels.map((_, index) => (index ? { width: each, left: 4 } : { width: each + left - 4 }));
    const tiles = panels.map((panel, index) => tile(drawing, panel, frames[index]));
    return [html("div", { class: "panels", style: `grid-template-columns: ${frames.map((f) => `${f.width}fr`).join(" ")}` }, ...tiles)];
  },

  // The last control chooses the panel that is enlarged.
  grid(drawing, panels, width, view) {
    const { name, options, selectedIndex } = [...view.querySelectorAll("select")].at(-1);
    const large = tile(drawing, panels[selectedIndex], { width });
    const columns = Math.max(2, Math.min(panels.length > 18 ? 4 : 3, Math.floor(width / 160)));
    const buttons = panels.map((panel, index) => {
      const small = tile(drawing, panel, { width: width / columns, height: 70, left: 30, size: "small" });
      const button = html("button", { type: "button", "aria-pressed": index === selectedIndex, "aria-label": options[index].value }, small);
      button.onclick = () => {
        choose(name, options[index].value);
        view.querySelector('[aria-pressed="true"]').focus({ preventScroll: true });
        if (view.getBoundingClientRect().top < 0) view.scrollIntoView();
      };
      return button;
    });
    const all = html("div", { class: "panels", style: `grid-template-columns: repeat(${columns}, 1fr)` }, ...buttons);
    return [large, readout(large, drawing.readout, selectedIndex), ...(panels.length > 1 ? [all] : [])];
  },
};

function draw(view) {
  if (!view.clientWidth) return;
  const drawing = view.drawings.find(({ when }) => holds(when, chosen));
  drawing.source ??= parse(drawing);
  const panels = drawing.panels.filter(({ when }) => holds(when, chosen));
  const width = Math.max(view.clientWidth, 280) / (view.clientWidth > 560 ? 1.4 : 1.2);
  view.querySelector(".drawing").replaceChildren(legend(drawing), ...LAYOUTS[view.dataset.layout](drawing, panels, width, view));
  tidy([...view.querySelectorAll('svg[role="img"]')]);
}

function choose(name, value) {
  chosen[name] = value;
  const selects = [...document.getElementsByName(name)];
  for (const select of selects) select.value = value;
  for (const select of selects) draw(select.closest(".live"));
}

async function start() {
  const views = [...document.querySelectorAll(".live")];
  for (const view of views) view.drawings = await unpack(view.querySelector("script").textContent);
  for (const select of document.querySelectorAll("select")) select.onchange = () => choose(select.name, select.value);
  document.body.classList.add("scripted");
  views.forEach(draw);
  let drawnWidth = innerWidth;
  addEventListener("resize", () => {
    if (innerWidth !== drawnWidth) views.forEach(draw);
    drawnWidth = innerWidth;
  });
}

start();
