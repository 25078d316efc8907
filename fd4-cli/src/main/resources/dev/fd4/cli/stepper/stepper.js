const data = JSON.parse(document.getElementById("data").textContent);

/** The most lines of one panel, and characters of source or output, that are drawn at a time. */
const LINE_WINDOW = 400;
const TEXT_WINDOW = 20000;
const CHANGES_PER_PANEL = 6;
const PLAY_MILLIS = 400;
const CLOSURES = "Closures";

const byId = (id) => document.getElementById(id);

/** Makes an element. Strings become text nodes, so a program's text is never read as markup. */
function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

const note = (text) => element("div", "row note", text);

/** Unpacks one state of a recording. Recording.java describes the layout. */
function stateAt(machine, index) {
  const [text, rule, start, end, printed, ...rest] = machine.states[index];
  const panels = new Map();
  for (let i = 0; i < rest.length; i += 3) {
    panels.set(machine.strings[rest[i]], { lines: machine.lists[rest[i + 1]], current: rest[i + 2] });
  }
  return { text: machine.strings[text], rule: machine.strings[rule], start, end, printed, panels };
}

/** Maps each panel's title to its greatest length, and to whether it ever has a current line. */
function layoutOf(machine) {
  const layout = new Map();
  for (const state of machine.states) {
    for (let i = 5; i < state.length; i += 3) {
      const title = machine.strings[state[i]];
      if (title === CLOSURES) continue;
      const { longest = 0, isListing = false } = layout.get(title) ?? {};
      layout.set(title, {
        longest: Math.max(longest, machine.lists[state[i + 1]].length),
        isListing: isListing || state[i + 2] >= 0,
      });
    }
  }
  return layout;
}

/** Finds the stretch in which two lists differ. Stacks change at the top, so the end goes first. */
function difference(before, after) {
  if (before === after) return { start: 0, added: [], removed: [] };
  const most = Math.min(before.length, after.length);
  let tail = 0;
  while (tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  let start = 0;
  while (start < most - tail && before[start] === after[start]) start++;
  return {
    start,
    added: after.slice(start, after.length - tail),
    removed: before.slice(start, before.length - tail),
  };
}

/** Scrolls a panel, and never the page, until the start of a node is in sight. */
function reveal(body, node) {
  const top = node.offsetTop - body.scrollTop;
  if (top < 0 || top + Math.min(node.offsetHeight, 60) > body.clientHeight) {
    body.scrollTop = node.offsetTop - body.clientHeight / 3;
  }
}

let machine;
let views;
let timer = null;
let addressTimer;

function drawPanel(view, panel, change) {
  const { lines, current } = panel;
  const page = Math.floor(Math.max(current, 0) / (LINE_WINDOW / 2));
  const from = Math.max(0, (page - 0.5) * (LINE_WINDOW / 2));
  if (view.lines !== lines || view.from !== from) {
    const rows = lines.slice(from, from + LINE_WINDOW).map((id) => element("div", "row", machine.strings[id]));
    Object.assign(view, { lines, from, rows });
    view.body.replaceChildren(...rows);
    if (from > 0) view.body.prepend(note(`${from} lines above`));
    const below = lines.length - from - rows.length;
    if (below > 0) view.body.append(note(`${below} lines below`));
    if (lines.length === 0) view.body.append(note("empty"));
  }
  view.rows.forEach((row, i) => {
    const added = from + i >= change.start && from + i < change.start + change.added.length;
    row.classList.toggle("added", added && !view.isListing);
    row.classList.toggle("current", from + i === current);
  });
  const changed = change.added.length + change.removed.length > 0;
  view.section.classList.toggle("changed", changed && !view.isListing);
  const marked = view.body.querySelector(".current, .added");
  if (marked) reveal(view.body, marked);
}

/** A line of "What the last step changed": where, what happened there, and to what. */
function changeRow(kind, title, verb, text) {
  const label = element("span", "label", element("span", "title", title), ` ${verb}`);
  return element("div", `row change ${kind}`, label, element("span", "", text));
}

function changeRows(title, change) {
  const rows = [];
  for (const [kind, verb] of [["removed", "lost"], ["added", "gained"]]) {
    const texts = change[kind].slice(0, CHANGES_PER_PANEL).map((id) => machine.strings[id]);
    const more = change[kind].length - texts.length;
    if (more > 0) texts.push(`and ${more} more`);
    rows.push(...texts.map((text) => changeRow(kind, title, verb, text)));
  }
  return rows;
}

function drawPanels(state, before) {
  const none = { lines: [], current: -1 };
  const rows = [];
  for (const [title, view] of views) {
    const panel = state.panels.get(title) ?? none;
    const old = before.panels.get(title) ?? none;
    const change = difference(old.lines, panel.lines);
    drawPanel(view, panel, change);
    if (!view.isListing || old.current < 0) {
      rows.push(...changeRows(title, change));
    } else if (old.current !== panel.current || old.lines !== panel.lines) {
      rows.push(changeRow("", title, "ran", machine.strings[old.lines[old.current]]?.trim() ?? ""));
    }
  }
  if (state.printed > before.printed) {
    const text = machine.output.slice(before.printed, state.printed).trimEnd();
    rows.push(changeRow("added", "Output", "gained", text));
  }
  const nothing = note(state === before ? "This is the first state." : "No panel changed.");
  byId("changes").replaceChildren(...(rows.length > 0 ? rows : [nothing]));
}

/** Shows the part of a text around a marked stretch. */
function drawText(pre, text, tag, start, end) {
  const from = Math.max(0, start - TEXT_WINDOW);
  const to = Math.min(text.length, start + TEXT_WINDOW);
  const mark = element(tag, "", text.slice(start, Math.min(end, to)));
  pre.replaceChildren(
    (from > 0 ? "…" : "") + text.slice(from, start),
    mark,
    text.slice(end, to) + (to < text.length ? "…" : ""),
  );
  reveal(pre.parentNode, mark);
}

function drawSummary(state, before, atEnd) {
  const failedRule = state.rule ? ` in ${state.rule}` : "";
  const labels = { value: "Value", error: `Error${failedRule}`, stopped: "Note" };
  byId("last-rule").textContent = state === before ? "—" : before.rule;
  byId("next").className = atEnd ? machine.ending : "";
  byId("next-label").textContent = atEnd ? labels[machine.ending] : "Next rule";
  byId("next-rule").textContent = atEnd ? machine.result : state.rule;
  byId("state").textContent = state.text;
}

const rowsOf = (state, title) => state.panels.get(title)?.lines.map((id) => machine.strings[id]) ?? [];

/** Returns the text that the left side of a rule describes. */
function subjectOf(state) {
  if (machine.name === "smallstep") return rowsOf(state, "Redex")[0] ?? "";
  if (machine.name !== "svml" || state.rule === "") return state.text;
  const [, pc, instruction] = rowsOf(state, "code")[state.panels.get("code").current].match(/(\d+) +(.*)/);
  return `${instruction} | ${[...rowsOf(state, "operand stack"), "⟨⟩"].join(".")} | ${pc}`;
}

function drawExplanations(state) {
  const closures = new Map(rowsOf(state, CLOSURES).map((row) => row.split(/ = (.*)/, 2)));
  const rule = explain(machine.name, state.rule, subjectOf(state), closures);
  const value = ([variable, text]) => element("div", "row binding", element("var", "", variable), ` = ${text}`);
  const none = note(state.rule === "" ? "The machine has stopped." : `${state.rule} is an addition to the rules of the notes.`);
  byId("rule").replaceChildren(...(rule ? [element("div", "row schema", rule.schema), ...rule.values.map(value)] : [none]));
  const registers = [...views].filter(([title, view]) => title !== "Term" && !view.isListing);
  drawClosures(byId("closures"), registers.map(([title]) => [title, rowsOf(state, title)]), closures);
}

/** Shows the current machine's state of that index, or the nearest one. */
function go(wanted) {
  const last = Math.max(0, machine.states.length - 1);
  const index = Math.max(0, Math.min(last, wanted));
  const blank = { text: "", rule: "", start: -1, end: -1, printed: 0, panels: new Map() };
  const state = machine.states.length > 0 ? stateAt(machine, index) : blank;
  const before = index > 0 ? stateAt(machine, index - 1) : state;
  machine.index = index;
  if (index === last) pause();

  Object.assign(byId("slider"), { max: last, value: index });
  byId("position").textContent = `State ${index} of ${last}`;
  for (const id of ["first", "back"]) byId(id).ariaDisabled = String(index === 0);
  for (const id of ["forward", "last"]) byId(id).ariaDisabled = String(index === last);
  drawSummary(state, before, index === last);
  drawPanels(state, before);
  drawExplanations(state);
  drawText(byId("source"), data.source, "mark", Math.max(state.start, 0), Math.max(state.end, 0));
  const printed = index === last ? machine.output.length : state.printed;
  drawText(byId("output"), machine.output.slice(0, printed), "ins", before.printed, printed);

  // Browsers ration changes of address, so it waits for the stepping to rest.
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => history.replaceState(null, "", `#${machine.name}/${index}`), 300);
}

/** Goes to the state that the address names, as in page.html#secd/12. */
function followAddress() {
  const [name, index] = location.hash.slice(1).split("/");
  select(data.machines.find((each) => each.name === name) ?? data.machines[0]);
  go(parseInt(index, 10) || 0);
}

function select(chosen) {
  pause();
  machine = chosen;
  for (const each of data.machines) each.tab.ariaSelected = String(each === chosen);
  const listings = element("div", "column listings");
  const others = element("div", "column");
  views = new Map();
  for (const [title, { longest, isListing }] of layoutOf(machine)) {
    const body = element("div", "body");
    const section = element("section", "panel", element("h2", "", title), body);
    section.style.flexGrow = 2 + Math.min(longest, 5);
    (isListing ? listings : others).append(section);
    views.set(title, { section, body, isListing });
  }
  byId("closures-panel").hidden = !machine.strings.includes(CLOSURES);
  byId("panels").replaceChildren(...[listings, others].filter((column) => column.hasChildNodes()));
  go(machine.index ?? 0);
}

function pause() {
  clearInterval(timer);
  timer = null;
  byId("play").textContent = "Play";
}

function togglePlay() {
  if (timer !== null) return pause();
  if (machine.index >= machine.states.length - 1) go(0);
  timer = setInterval(() => go(machine.index + 1), PLAY_MILLIS);
  byId("play").textContent = "Pause";
}

function jump(index) {
  pause();
  go(index);
}

function onKey(event) {
  if (event.ctrlKey || event.altKey || event.metaKey) return;
  const stride = event.shiftKey ? 10 : 1;
  const action = {
    ArrowLeft: () => jump(machine.index - stride),
    ArrowRight: () => jump(machine.index + stride),
    Home: () => jump(0),
    End: () => jump(Infinity),
    " ": togglePlay,
    m: () => select(data.machines[(data.machines.indexOf(machine) + 1) % data.machines.length]),
  }[event.key.length === 1 ? event.key.toLowerCase() : event.key];
  // Space presses the button that has the focus, as it does everywhere.
  if (action && !(event.key === " " && event.target.closest("button"))) {
    event.preventDefault();
    action();
  }
}

function onClick(button, action) {
  button.addEventListener("click", (event) => {
    action();
    // After a click with the mouse, Space is to play rather than click again.
    if (event.detail > 0) button.blur();
  });
}

function start() {
  document.title = `${data.file} · fd4 stepper`;
  byId("file").textContent = data.file;
  byId("source-panel").hidden = data.source === "";
  byId("machine-key").hidden = data.machines.length < 2;
  for (const each of data.machines) {
    each.tab = element("button", "", each.name);
    each.tab.setAttribute("role", "tab");
    onClick(each.tab, () => select(each));
    byId("machines").append(each.tab);
  }

  const classes = document.documentElement.classList;
  const dark = matchMedia("(prefers-color-scheme: dark)");
  classes.toggle("dark", dark.matches);
  dark.addEventListener("change", () => classes.toggle("dark", dark.matches));
  onClick(byId("theme"), () => classes.toggle("dark"));

  onClick(byId("first"), () => jump(0));
  onClick(byId("back"), () => jump(machine.index - 1));
  onClick(byId("forward"), () => jump(machine.index + 1));
  onClick(byId("last"), () => jump(Infinity));
  onClick(byId("play"), togglePlay);
  byId("slider").addEventListener("input", (event) => jump(event.target.valueAsNumber));
  document.addEventListener("keydown", onKey);
  addEventListener("hashchange", followAddress);
  addEventListener("resize", () => go(machine.index));
  followAddress();
}

start();
