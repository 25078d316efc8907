/* Draws each closure once, with an arrow from each place that refers to it. */

const SVG = "http://www.w3.org/2000/svg";

/** Returns a row's text with each closure's name as an element of its own, from which an arrow can start. */
function withReferences(text, closures) {
  const parts = [];
  let start = 0;
  for (const at of text.matchAll(CLOSURE_NAME)) {
    if (closures.has(at[0])) {
      parts.push(text.slice(start, at.index), element("b", "reference", at[0]));
      start = at.index + at[0].length;
    }
  }
  return [...parts, text.slice(start)];
}

/** Roots are the rows of the machine's registers, as pairs of a panel's title and its rows. */
function drawClosures(body, roots, closures) {
  const left = element("div", "roots");
  for (const [title, rows] of roots) {
    const referring = rows.map((row) => withReferences(row, closures)).filter((parts) => parts.length > 1);
    if (referring.length > 0) {
      left.append(element("div", "box", element("span", "name", title), ...referring.slice(0, 4).map((parts) => element("div", "", ...parts))));
    }
  }
  const boxes = new Map();
  for (const [name, definition] of closures) {
    boxes.set(name, element("div", "box closure", element("span", "name", name), element("div", "", ...withReferences(definition, closures))));
  }
  const arrows = document.createElementNS(SVG, "svg");
  const picture = element("div", "heap", left, element("div", "objects", ...boxes.values()), arrows);
  body.replaceChildren(closures.size > 0 ? picture : note("none in use"));
  const origin = picture.getBoundingClientRect();
  for (const box of picture.querySelectorAll(".box")) {
    const names = new Map([...box.querySelectorAll(".reference")].reverse().map((node) => [node.textContent, node]));
    for (const [name, node] of names) {
      arrows.append(arrow(origin, box.getBoundingClientRect(), node.getBoundingClientRect(), boxes.get(name).getBoundingClientRect()));
    }
  }
}

/** An arrow from a register crosses the middle. One from a closure goes round by the right margin. */
function arrow(origin, box, word, target) {
  const across = box.right < target.left;
  const [x1, y1] = [box.right - origin.left, word.top + word.height / 2 - origin.top];
  const [x2, y2] = [(across ? target.left : target.right) - origin.left, target.top + 10 - origin.top];
  const [bend, back] = across ? [(x1 + x2) / 2, -6] : [x1 + 24, 6];
  const path = document.createElementNS(SVG, "path");
  path.setAttribute("d", `M${x1} ${y1} C${bend} ${y1} ${bend} ${y2} ${x2} ${y2} m${back} -4 l${-back} 4 l${back} 4`);
  return path;
}
