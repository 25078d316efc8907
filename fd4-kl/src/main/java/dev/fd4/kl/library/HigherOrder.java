package dev.fd4.kl.library;

import static java.util.Objects.requireNonNull;

import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Rebuild;
import dev.fd4.kl.lang.Lowering;
import dev.fd4.kl.lang.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The library's functions that call other functions, which only guest code can do at any depth. */
final class HigherOrder {
  /** A name that ends in a full stop is a helper. A function may call itself and those above it. */
  private static final String SOURCE =
      """
      (defun thaw (F) (F))
      (defun end. (L X) (if (= L ()) X (length. L)))
      (defun foldl (F Z L) (if (cons? L) (foldl F (F Z (hd L)) (tl L)) (end. L Z)))
      (defun back. (F Z L) (if (cons? L) (back. F (F (hd L) Z) (tl L)) Z))
      (defun foldr (F Z L) (back. F Z (reverse L)))
      (defun map. (F L Done) (if (cons? L) (map. F (tl L) (cons (F (hd L)) Done)) (end. L Done)))
      (defun map (F L) (reverse (map. F L ())))
      (defun mapcan (F L) (back. (lambda A (lambda B (append A B))) () (map. F L ())))
      (defun for-each (F L) (if (cons? L) (do (F (hd L)) (for-each F (tl L))) (end. L true)))
      (defun keep. (F L Kept) (if (cons? L) (keep. F (tl L) (if (F (hd L)) (cons (hd L) Kept) Kept)) (end. L Kept)))
      (defun filter (F L) (reverse (keep. F L ())))
      (defun remove-if (F L) (reverse (keep. (lambda X (not (F X))) L ())))
      (defun count-if (F L) (length (keep. F L ())))
      (defun some? (F L) (if (cons? L) (if (F (hd L)) true (some? F (tl L))) (end. L false)))
      (defun every? (F L) (if (cons? L) (if (F (hd L)) (every? F (tl L)) false) (end. L true)))
      (defun find (F L) (if (cons? L) (if (F (hd L)) (hd L) (find F (tl L))) (simple-error (end. L "find has found no element"))))
      (defun merge. (F A B Done) (cond ((= A ()) (append (reverse Done) B)) ((= B ()) (append (reverse Done) A)) ((F (hd B) (hd A)) (merge. F A (tl B) (cons (hd B) Done))) (true (merge. F (tl A) B (cons (hd A) Done)))))
      (defun sort. (F L N) (if (= N 1) [(hd L)] (let Half (div N 2) (merge. F (sort. F L Half) (sort. F (drop Half L) (- N Half)) ()))))
      (defun sort (F L) (let N (length. L) (if (= N 0) () (sort. F L N))))
      (defun sort-by (F L) (map (lambda P (tl P)) (sort (lambda A (lambda B (< (compare (hd A) (hd B)) 0))) (map (lambda X (cons (F X) X)) L))))
      """;

  private static final Map<String, String> DEFINITIONS =
      SOURCE
          .lines()
          .collect(Collectors.toUnmodifiableMap(line -> line.split(" ", 3)[1], line -> line));

  private static final Set<String> NAMES =
      DEFINITIONS.keySet().stream()
          .filter(name -> !name.endsWith("."))
          .collect(Collectors.toUnmodifiableSet());

  private static final Primitive LENGTH =
      Primitive.unary("length", Effect.FAILS, (run, list) -> ListFunctions.length(run, list));

  private final String own;
  private final Map<String, Primitive> primitives;

  private HigherOrder(String own, Map<String, Primitive> primitives) {
    this.own = own;
    this.primitives = primitives;
  }

  static Set<String> names() {
    return NAMES;
  }

  /** Returns a function as a closed term that mentions no global. */
  static Term term(String name, Map<String, Primitive> primitives) {
    Object form =
        new Reader(Source.of("<library>", requireNonNull(DEFINITIONS.get(name))), false).next();
    Term.Lam function = (Term.Lam) ((Term.Define) Lowering.lower(form, Span.NONE)).value();
    Term body = new HigherOrder(name, primitives).close(function.body(), function.arity());
    return new Term.Fix(name, function.parameters(), body, Span.NONE);
  }

  /** Replaces the globals in a term that lies under so many binders inside the function. */
  private Term close(Term term, int binders) {
    if (term instanceof Term.Global global) {
      String name = global.name().name();
      Primitive primitive = name.equals("length.") ? LENGTH : primitives.get(name);
      return name.equals(own)
          ? new Term.Var(binders, name, Span.NONE)
          : primitive != null ? new Term.Const(primitive, Span.NONE) : term(name, primitives);
    }
    List<Term> parts = new ArrayList<>();
    for (Term child : term.children()) {
      parts.add(close(child, binders + Rebuild.binders(term, parts.size())));
    }
    return term instanceof Term.App
            && parts.get(0) instanceof Term.Const head
            && head.value() instanceof Primitive primitive
        ? new Term.Prim(primitive, parts.subList(1, parts.size()), Span.NONE)
        : Rebuild.with(term, parts);
  }
}
