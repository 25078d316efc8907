/* The rules as the notes write them, and the matching that tells what their variables stand for. */

const TERM_RULES = {
  smallstep: {
    prim: ["n ⊕ m ⇝ their sum or difference", "print s v ⇝ v, printing s and v"],
    "if-then": ["ifz 0 then t else e ⇝ t", "if true then t else e ⇝ t"],
    "if-else": ["ifz n then t else e ⇝ e", "if false then t else e ⇝ e"],
    beta: ["(fun x. t) v ⇝ [v/x]t"],
    "beta-fix": ["(fix f x. t) v ⇝ [fix f x. t/f, v/x]t"],
    let: ["let x = v in t ⇝ [v/x]t"],
  },
  ck: {
    "search-prim": ["⟨print s t, k⟩ → ⟨t, print s □ > k⟩", "⟨t ⊕ u, k⟩ → ⟨t, □ ⊕ u > k⟩"],
    "search-if": ["⟨ifz c then t else e, k⟩ → ⟨c, ifz □ then t else e > k⟩"],
    "search-app": ["⟨t u, k⟩ → ⟨t, □ u > k⟩"],
    "search-let": ["⟨let x = t in u, k⟩ → ⟨t, let x = □ in u > k⟩"],
    value: ["⟨v, k⟩ → ⟪v, k⟫"],
    "next-operand": ["⟪v, □ ⊕ u > k⟫ → ⟨u, v ⊕ □ > k⟩"],
    prim: ["⟪v, print s □ > k⟫ → ⟪v, k⟫, printing", "⟪m, n ⊕ □ > k⟫ → ⟪n ⊕ m, k⟫"],
    "if-then": ["⟪0, ifz □ then t else e > k⟫ → ⟨t, k⟩"],
    "if-else": ["⟪n, ifz □ then t else e > k⟫ → ⟨e, k⟩"],
    "next-argument": ["⟪v, □ u > k⟫ → ⟨u, v □ > k⟩"],
    beta: ["⟪v, (fun x. t) □ > k⟫ → ⟨[v/x]t, k⟩"],
    "beta-fix": ["⟪v, (fix f x. t) □ > k⟫ → ⟨[fix f x. t/f, v/x]t, k⟩"],
    let: ["⟪v, let x = □ in t > k⟫ → ⟨[v/x]t, k⟩"],
  },
  cek: {
    "search-prim": ["⟨print s t, ρ, k⟩ → ⟨t, ρ, print s □ > k⟩", "⟨t ⊕ u, ρ, k⟩ → ⟨t, ρ, ρ · □ ⊕ u > k⟩"],
    "search-if": ["⟨ifz c then t else e, ρ, k⟩ → ⟨c, ρ, ρ · ifz □ then t else e > k⟩"],
    "search-app": ["⟨t u, ρ, k⟩ → ⟨t, ρ, ρ · □ u > k⟩"],
    "search-let": ["⟨let x = t in u, ρ, k⟩ → ⟨t, ρ, ρ · let x = □ in u > k⟩"],
    var: ["⟨x, ρ, k⟩ → ⟪ρ(x), k⟫"],
    value: ["⟨n, ρ, k⟩ → ⟪n, k⟫"],
    "clos-fun": ["⟨fun x. t, ρ, k⟩ → ⟪clos_fun(ρ, x, t), k⟫"],
    "clos-fix": ["⟨fix f x. t, ρ, k⟩ → ⟪clos_fix(ρ, f, x, t), k⟫"],
    "next-operand": ["⟪v, ρ · □ ⊕ u > k⟫ → ⟨u, ρ, v ⊕ □ > k⟩"],
    prim: ["⟪v, print s □ > k⟫ → ⟪v, k⟫, printing", "⟪m, n ⊕ □ > k⟫ → ⟪n ⊕ m, k⟫"],
    "if-then": ["⟪0, ρ · ifz □ then t else e > k⟫ → ⟨t, ρ, k⟩"],
    "if-else": ["⟪n, ρ · ifz □ then t else e > k⟫ → ⟨e, ρ, k⟩"],
    "next-argument": ["⟪v, ρ · □ u > k⟫ → ⟨u, ρ, v □ > k⟩"],
    beta: ["⟪v, clos_fun(ρ, x, t) □ > k⟫ → ⟨t, ρ(x ↦ v), k⟩"],
    "beta-fix": ["⟪v, clos_fix(ρ, f, x, t) □ > k⟫ → ⟨t, ρ(f ↦ clos_fix(ρ, f, x, t), x ↦ v), k⟩"],
    let: ["⟪v, ρ · let x = □ in t > k⟫ → ⟨t, ρ(x ↦ v), k⟩"],
  },
};

const MACCHINA_RULES = {
  CONST: ["⟨CONST n; c | e | s⟩ → ⟨c | e | n : s⟩"],
  ACCESS: ["⟨ACCESS i; c | e | s⟩ → ⟨c | e | e!i : s⟩"],
  ADD: ["⟨ADD; c | e | n : m : s⟩ → ⟨c | e | m + n : s⟩"],
  SUB: ["⟨SUB; c | e | n : m : s⟩ → ⟨c | e | max(0, m − n) : s⟩"],
  FUNCTION: ["⟨FUNCTION(b); c | e | s⟩ → ⟨c | e | (e, b) : s⟩"],
  FIX: ["⟨FIX; c | e | (e′, b) : s⟩ → ⟨c | e | (f, b) : s⟩, where f = (f, b) : e′"],
  CALL: ["⟨CALL; c | e | v : (e′, b) : s⟩ → ⟨b | v : e′ | (e, c)RA : s⟩"],
  TAILCALL: ["⟨TAILCALL | e | v : (e′, b) : s⟩ → ⟨b | v : e′ | s⟩"],
  RETURN: ["⟨RETURN | e | v : (e′, c′)RA : s⟩ → ⟨c′ | e′ | v : s⟩"],
  SHIFT: ["⟨SHIFT; c | e | v : s⟩ → ⟨c | v : e | s⟩"],
  DROP: ["⟨DROP; c | v : e | s⟩ → ⟨c | e | s⟩"],
  CJUMP: ["⟨CJUMP k; c | e | n : s⟩ → ⟨c | e | s⟩, less k words of c unless n = 0"],
  JUMP: ["⟨JUMP k; c | e | s⟩ → ⟨c | e | s⟩, less k words of c"],
  PRINT: ["⟨PRINT x; c | e | s⟩ → ⟨c | e | s⟩, writing x"],
  PRINTN: ["⟨PRINTN; c | e | n : s⟩ → ⟨c | e | n : s⟩, writing n"],
};

const SECD_RULES = {
  LDB: ["LDB(b) : ℓ | π | e | d → ℓ | b : π | e | d"],
  LDI: ["LDI(n) : ℓ | π | e | d → ℓ | n : π | e | d"],
  LD: ["LD(n) : ℓ | π | e | d → ℓ | e[n] : π | e | d"],
  MKCLO: ["MKCLO(ℓ′) : ℓ | π | e | d → ℓ | ⟨ℓ′, e⟩ : π | e | d"],
  MKREC: ["MKREC(ℓ′) : ℓ | π | e | d → ℓ | rec⟨ℓ′, e⟩ : π | e | d"],
  AP: [
    "AP : ℓ | v : ⟨ℓ′, e′⟩ : π | e | d → ℓ′ | [] | v : e′ | ⟨ℓ, π, e⟩ : d",
    "AP : ℓ | v : rec⟨ℓ′, e′⟩ : π | e | d → ℓ′ | [] | v : rec⟨ℓ′, e′⟩ : e′ | ⟨ℓ, π, e⟩ : d",
  ],
  "AP-tail": [
    "AP : RET | v : ⟨ℓ′, e′⟩ : π | e | d → ℓ′ | [] | v : e′ | d",
    "AP : RET | v : rec⟨ℓ′, e′⟩ : π | e | d → ℓ′ | [] | v : rec⟨ℓ′, e′⟩ : e′ | d",
  ],
  RET: ["RET | v : π | e | ⟨ℓ′, π′, e′⟩ : d → ℓ′ | v : π′ | e′ | d"],
  "TEST-tt": ["TEST(ℓ₁, ℓ₂) : ℓ | tt : π | e | d → ℓ₁; ℓ | π | e | d"],
  "TEST-ff": ["TEST(ℓ₁, ℓ₂) : ℓ | ff : π | e | d → ℓ₂; ℓ | π | e | d"],
  ADD: ["ADD : ℓ | m : n : π | e | d → ℓ | (n + m) : π | e | d"],
  MUL: ["MUL : ℓ | m : n : π | e | d → ℓ | (n × m) : π | e | d"],
  PRIM: ["PRIM(p) : ℓ | π | e | d → ℓ | π′ | e | d, where p has replaced its operands by its result"],
};

const SVML_RULES = {
  LDCI: ["LDCI i | os | pc ⇒ (i.os, pc + 1)"],
  LDCB: ["LDCB b | os | pc ⇒ (b.os, pc + 1)"],
  NOT: ["NOT | b.os | pc ⇒ (¬b.os, pc + 1)"],
  NEG: ["NEG | i.os | pc ⇒ (0 − i.os, pc + 1)"],
  GOTO: ["GOTO i | os | pc ⇒ (os, i)"],
  JOF: ["JOF i | true.os | pc ⇒ (os, pc + 1)", "JOF i | false.os | pc ⇒ (os, i)"],
  LD: ["LD (x,i) | os | pc ⇒ (e[i].os, pc + 1)"],
  LDF: ["LDF(xs,m,a) | os | pc ⇒ (CLS(a, m, e[xs]).os, pc + 1)"],
  LDFR: ["LDFR(xs,m,a) | os | pc ⇒ (CLS(a, m, e[xs]).os, pc + 1), which holds itself"],
  CALL: ["CALL n | CLS(a, m, e′).os | pc ⇒ the body at a, in e′ with m values of os; rs gains (n − m, pc + 1, e)"],
  TAILCALL: ["TAILCALL n | CLS(a, m, e′).os | pc ⇒ the body at a, in e′ with m values of os; rs gains nothing"],
  RTN: ["RTN | v.os | pc ⇒ back to the top frame of rs, or v takes that frame's residual arguments"],
  PRIM: ["PRIM p | os | pc ⇒ (os′, pc + 1), where p has replaced its operands by its result"],
};
for (const [name, sign] of Object.entries({ PLUS: "+", MINUS: "−", TIMES: "×", DIV: "/", AND: "∧", OR: "∨", LT: "<", GT: ">", EQ: "≡" })) {
  SVML_RULES[name] = [`${name} | i₂.i₁.os | pc ⇒ (i₁ ${sign} i₂.os, pc + 1)`];
}

const RULES = { ...TERM_RULES, macchina: MACCHINA_RULES, "macchina-stack": MACCHINA_RULES, secd: SECD_RULES, svml: SVML_RULES };

/** A variable of a rule is one letter, perhaps marked, or one of SVML's registers. */
const VARIABLE = /((?<![\p{L}_])(?:os|pc|xs|[a-zρπℓ][′₁₂]?)(?![\p{L}_])|⊕)/u;
const CLOSURE_NAME = /[\p{L}\p{N}_']+?[₀-₉]+/gu;
const PAIRS = [[/[(⟨⟪[{]/g, /[)⟩⟫\]}]/g], [/\bifz?\b/g, /\belse\b/g], [/\blet\b/g, /\bin\b/g]];

const isWhole = (text) => PAIRS.every(([open, close]) => text.split(open).length === text.split(close).length);

/**
 * Matches a text against the pieces of a pattern, which are literals and variables in turn. Each
 * variable takes the least that it can, but a function before its argument takes the most.
 */
function match(pieces, text) {
  const [literal, variable, ...rest] = pieces;
  if (!text.startsWith(literal)) return null;
  const after = text.slice(literal.length);
  if (variable === undefined) return after === "" ? [] : null;
  const ends = Array.from({ length: after.length }, (_, i) => i + 1).filter((end) => (rest.length === 1 && rest[0] === "" ? end === after.length : after.startsWith(rest[0], end)));
  for (const end of variable === "t" && rest[1] === "u" && rest[0] === " " ? ends.reverse() : ends) {
    const value = after.slice(0, end);
    const fits = variable === "⊕" ? /^[-+*/<>=&|]$/.test(value) : isWhole(value) && !value.includes(" | ") && (variable === "k" || !value.startsWith("□")) && !(rest[1] === "u" && rest[0] === " " && /, /.test(outside(value)));
    const others = fits ? match(rest, after.slice(end)) : null;
    if (others) return [[variable, value], ...others];
  }
  return null;
}

/** Returns a text less what it has in brackets. */
function outside(text) {
  const less = text.replace(/[(⟨{][^(⟨{)⟩}]*[)⟩}]/g, "");
  return less === text ? text : outside(less);
}

/** Returns the ways to write a state that a pattern may need: with a closure spelt out, or with a list's end. */
function spellings(name, text, closures) {
  const spelt = (at) => {
    const definition = closures.get(at[0]);
    return text.slice(0, at.index) + (/^(fun|fix) /.test(definition) ? `(${definition})` : definition) + text.slice(at.index + at[0].length);
  };
  const all = [text, ...[...text.matchAll(CLOSURE_NAME)].filter((at) => closures.has(at[0])).slice(0, 8).map(spelt)];
  const ended = (each, register, end) => each.split(" | ").map((part, i) => (register.includes(i) ? part.replace(/(⟩?)$/, (last) => (name === "secd" || i < 2 ? last + end : end + last)) : part)).join(" | ");
  const endings = name === "secd" ? [[0], [1], [0, 1]] : name.startsWith("macchina") ? [[1], [2]] : [];
  return all.flatMap((each) => [each, ...endings.map((registers) => ended(each, registers, name === "secd" ? " : []" : " : ·"))]);
}

/** Returns the rule that fires next and the values of its variables, or null if the notes have no such rule. */
function explain(name, rule, subject, closures) {
  const schemas = RULES[name]?.[rule] ?? [];
  for (const text of spellings(name, subject, closures)) {
    for (const schema of schemas) {
      const values = match(schema.split(/ [⇝→⇒] /)[0].split(VARIABLE), text);
      if (values) return { schema, values };
    }
  }
  return schemas.length > 0 ? { schema: schemas[0], values: [] } : null;
}
