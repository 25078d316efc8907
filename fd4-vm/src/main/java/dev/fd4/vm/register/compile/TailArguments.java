package dev.fd4.vm.register.compile;

import dev.fd4.core.Span;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Env;
import dev.fd4.core.walk.Rebuild;
import dev.fd4.core.walk.Terms;
import dev.fd4.vm.register.code.Code;
import dev.fd4.vm.register.compile.Variables.Binding;
import java.util.ArrayList;
import java.util.List;

/**
 * Replaces the current frame by that of a tail call. A value goes straight to its register if
 * nothing that is evaluated later reads what is there, and otherwise waits in a spare one.
 */
final class TailArguments {
  /** Compiles a term into a register, with those from {@code free} up to work in. */
  interface Compilation {
    void into(Term term, int register, int free);
  }

  /** A larger term is taken to read every register. */
  private static final int MAX_NODES = 32;

  private final Assembly out;
  private final Env<Binding> env;
  private final Term[] terms;

  /** The registers that change, in the order in which their terms are evaluated. */
  private final List<Integer> order = new ArrayList<>();

  /** For each register, the last place in that order at which it is read. */
  private final int[] lastRead;

  private int lastReadOfAll;
  private int nodes;

  TailArguments(Assembly out, Env<Binding> env, Term.App call, boolean passesFunction) {
    this.out = out;
    this.env = env;
    terms = new Term[Code.ARGUMENTS + call.arguments().size()];
    terms[Code.SELF] = call.function();
    for (int r = Code.ARGUMENTS; r < terms.length; r++) {
      terms[r] = call.arguments().get(r - Code.ARGUMENTS);
    }
    int first = passesFunction ? Code.SELF : Code.ARGUMENTS;
    for (int r = first; r < terms.length; r++) {
      if (!Terms.isAtom(terms[r])) {
        order.add(r);
      }
    }
    // Atoms have no effects and can come last. The function is the very last, since captured values
    // are found through its register.
    for (int r = terms.length - 1; r >= first; r--) {
      if (Terms.isAtom(terms[r]) && !isInPlace(r)) {
        order.add(r);
      }
    }
    lastRead = new int[terms.length];
    for (int place = 1; place < order.size(); place++) {
      nodes = 0;
      lastReadOfAll = note(terms[order.get(place)], 0, place) ? lastReadOfAll : place;
    }
  }

  private boolean isInPlace(int register) {
    return terms[register] instanceof Term.Var variable
        && out.code.equals(env.get(variable.index()).owner())
        && env.get(variable.index()).register() == register;
  }

  /** Notes what a term under {@code bound} binders reads, or returns false if it is too large. */
  private boolean note(Term term, int bound, int place) {
    if (term instanceof Term.Var variable && variable.index() >= bound) {
      Binding binding = env.get(variable.index() - bound);
      int register = out.code.equals(binding.owner()) ? binding.register() : Code.SELF;
      if (register < lastRead.length) {
        lastRead[register] = place;
      }
    }
    List<Term> children = term.children();
    for (int i = 0; i < children.size(); i++) {
      if (++nodes > MAX_NODES || !note(children.get(i), bound + Rebuild.binders(term, i), place)) {
        return false;
      }
    }
    return true;
  }

  private boolean waits(int place) {
    return Math.max(lastReadOfAll, lastRead[order.get(place)]) > place;
  }

  void compile(Compilation compilation, int free, Span span) {
    int firstSpare = Math.max(free, terms.length);
    int spare = firstSpare;
    for (int place = 0; place < order.size(); place++) {
      int register = order.get(place);
      if (waits(place)) {
        compilation.into(terms[register], spare, spare);
        spare++;
      } else {
        compilation.into(terms[register], register, spare);
      }
    }
    spare = firstSpare;
    for (int place = 0; place < order.size(); place++) {
      if (waits(place)) {
        out.move(order.get(place), spare++, span);
      }
    }
    out.reserve(terms.length);
  }
}
