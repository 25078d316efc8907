package dev.fd4.core.walk;

import dev.fd4.core.runtime.Meter;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.Notation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/** Walks over whole terms. None of them recurses, so they suit any term on any stack. */
public final class Terms {
  private Terms() {}

  /**
   * What a compiler wants to know of a term before it starts.
   *
   * @param height the nodes on the longest path from the root, or one more
   * @param hasGlobals whether it uses or defines a global
   */
  public record Survey(int height, boolean hasGlobals) {}

  public static Survey survey(Term term) {
    int height = 1;
    Meter meter = Meter.current();
    boolean hasGlobals = false;
    List<Term> level = new ArrayList<>(List.of(term));
    List<Term> next = new ArrayList<>();
    for (; !level.isEmpty(); height++) {
      for (Term node : level) {
        meter.tick();
        hasGlobals |= node instanceof Term.Global || node instanceof Term.Define;
        addBranches(node, next);
      }
      List<Term> done = level;
      level = next;
      next = done;
      next.clear();
    }
    return new Survey(height, hasGlobals);
  }

  /** Adds the children of {@code node} but for variables and constants, which are most nodes. */
  private static void addBranches(Term node, List<Term> branches) {
    List<Term> children = node.children();
    for (int i = 0; i < children.size(); i++) {
      Term child = children.get(i);
      if (!isAtom(child)) {
        branches.add(child);
      }
    }
  }

  /** Returns whether a term is a variable or a constant. */
  public static boolean isAtom(Term term) {
    return term instanceof Term.Var || term instanceof Term.Const;
  }

  /**
   * Returns whether a condition is a constant on which the test gives {@code holds}, and no error.
   */
  public static boolean decides(Term.Test test, Term condition, boolean holds) {
    Class<?> wanted = test == Term.Test.ZERO ? Long.class : Boolean.class;
    return condition instanceof Term.Const constant
        && wanted.isInstance(constant.value())
        && test.holds(constant.value()) == holds;
  }

  /** Returns whether any node of {@code term} passes {@code test}. */
  public static boolean any(Term term, Predicate<Term> test) {
    Deque<Term> pending = new ArrayDeque<>();
    for (Term node = term; node != null; node = pending.poll()) {
      if (test.test(node)) {
        return true;
      }
      pending.addAll(node.children());
    }
    return false;
  }

  /** Returns all the nodes, parents before children and left before right. */
  public static List<Term> nodes(Term term) {
    Meter meter = Meter.current();
    List<Term> nodes = new ArrayList<>();
    Deque<Term> pending = new ArrayDeque<>();
    for (Term node = term; node != null; node = pending.poll()) {
      meter.tick();
      nodes.add(node);
      List<Term> children = node.children();
      for (int i = children.size() - 1; i >= 0; i--) {
        pending.push(children.get(i));
      }
    }
    return nodes;
  }

  /** Returns whether two terms are the same but for name hints and spans. */
  public static boolean equivalent(Term term, Term other) {
    return outline(term).equals(outline(other));
  }

  /** Returns a hash code that agrees with {@link #equivalent}. */
  public static int hash(Term term) {
    return outline(term).hashCode();
  }

  /** Writes a term as an S-expression with de Bruijn indices. */
  public static String show(Term term) {
    StringBuilder text = new StringBuilder();
    Deque<Object> pending = new ArrayDeque<>();
    for (Object next = term; next != null; next = pending.poll()) {
      if (!(next instanceof Term node)) {
        text.append(next);
      } else if (node instanceof Term.Const constant) {
        text.append(Notation.show(constant.value()));
      } else if (node.children().isEmpty()) {
        text.append(node.accept(LABEL));
      } else {
        text.append('(').append(node.accept(LABEL));
        pending.push(")");
        List<Term> children = node.children();
        for (int i = children.size() - 1; i >= 0; i--) {
          pending.push(children.get(i));
          pending.push(" ");
        }
      }
    }
    return text.toString();
  }

  /** Lists what determines a term: each node's class, label and number of children. */
  private static List<Object> outline(Term term) {
    List<Object> outline = new ArrayList<>();
    for (Term node : nodes(term)) {
      outline.add(node.getClass());
      outline.add(node.accept(LABEL));
      outline.add(node.children().size());
    }
    return outline;
  }

  private static final Term.Visitor<Object> LABEL =
      new Term.Visitor<>() {
        @Override
        public Object variable(Term.Var term) {
          return "#" + term.index();
        }

        @Override
        public Object constant(Term.Const term) {
          return term.value();
        }

        @Override
        public Object global(Term.Global term) {
          return "@" + term.name();
        }

        @Override
        public Object lambda(Term.Lam term) {
          return "lam/" + term.arity();
        }

        @Override
        public Object fix(Term.Fix term) {
          return "fix/" + term.arity();
        }

        @Override
        public Object application(Term.App term) {
          return "app";
        }

        @Override
        public Object let(Term.Let term) {
          return "let";
        }

        @Override
        public Object conditional(Term.If term) {
          return term.test() == Term.Test.ZERO ? "ifz" : "if";
        }

        @Override
        public Object primitive(Term.Prim term) {
          return term.primitive();
        }

        @Override
        public Object attempt(Term.Try term) {
          return "try";
        }

        @Override
        public Object define(Term.Define term) {
          return "define " + term.name();
        }

        @Override
        public Object sequence(Term.Seq term) {
          return "seq";
        }
      };
}
