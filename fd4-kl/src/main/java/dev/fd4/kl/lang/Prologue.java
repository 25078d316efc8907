package dev.fd4.kl.lang;

import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.Heritable;
import dev.fd4.core.runtime.LayeredMap;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Installs each {@code defun} of a source whose name has no definition, before any other form runs.
 * When such a {@code defun} is reached, it has nothing left to do unless the name has been
 * redefined.
 */
final class Prologue {

  private Prologue() {}

  /** Returns the forms after their prologue. Those that come before any other form need none. */
  static List<Term> before(List<Term> forms) {
    List<Term> prologue = new ArrayList<>();
    List<Term> rest = new ArrayList<>();
    Set<Symbol> seen = new HashSet<>();
    boolean leading = true;
    for (Term form : forms) {
      leading &= form instanceof Term.Define;
      if (form instanceof Term.Define define && seen.add(define.name()) && !leading) {
        Object place = new Object();
        Primitive note =
            Primitive.unary(
                "install", Effect.ANY, (run, name) -> Notes.of(run).add(run, (Symbol) name, place));
        Primitive noted =
            Primitive.unary(
                "installed?",
                Effect.ANY,
                (run, name) -> Notes.of(run).holds(run, (Symbol) name, place));
        prologue.add(
            unless(
                Builtins.IS_DEFINED, define, new Term.Prim(note, List.of(define), define.span())));
        rest.add(unless(noted, define, define));
      } else {
        rest.add(form);
      }
    }
    prologue.addAll(rest);
    return prologue;
  }

  /** Returns whether a term is part of a prologue. */
  static boolean includes(Term term) {
    return term instanceof Term.If choice
        && choice.condition() instanceof Term.Prim test
        && test.primitive().equals(Builtins.IS_DEFINED);
  }

  private static Term unless(Primitive test, Term.Define define, Term action) {
    Term name = new Term.Const(define.name(), define.span());
    return new Term.If(
        Term.Test.TRUE,
        new Term.Prim(test, List.of(name), define.span()),
        name,
        action,
        define.span());
  }

  /** A function that a prologue has installed, and the {@code defun} that it came from. */
  private record Note(Object place, Object function) {}

  private record Notes(LayeredMap<Symbol, Note> installed) implements Heritable {
    static Notes of(Run run) {
      return run.globals().attachment(Notes.class, () -> new Notes(new LayeredMap<>(Map.of())));
    }

    Symbol add(Run run, Symbol name, Object place) {
      installed.put(name, new Note(place, run.globals().get(name)));
      return name;
    }

    @SuppressWarnings("ReferenceEquality") // Functions are compared by identity.
    boolean holds(Run run, Symbol name, Object place) {
      Note note = installed.get(name);
      return note != null && note.place() == place && note.function() == run.globals().get(name);
    }

    @Override
    public Supplier<Notes> freeze() {
      Map<Symbol, Note> frozen = installed.freeze();
      return () -> new Notes(new LayeredMap<>(frozen));
    }
  }
}
