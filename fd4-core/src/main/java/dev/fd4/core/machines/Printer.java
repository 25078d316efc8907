package dev.fd4.core.machines;

import dev.fd4.core.Span;
import dev.fd4.core.backend.Partial;
import dev.fd4.core.machines.Closure.Binding;
import dev.fd4.core.machines.Node.Kind;
import dev.fd4.core.machines.display.Legend;
import dev.fd4.core.machines.display.Line;
import dev.fd4.core.machines.display.Listing;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.Notation;
import dev.fd4.core.walk.DeepStack;
import dev.fd4.core.walk.Env;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes terms, values, frames and environments in the notation of the machines. It stops when the
 * line is full, and writes an ellipsis for what lies deeper than any stack has room for.
 */
final class Printer {
  /** The hole of a frame or a context. */
  static final Node HOLE = new Node(Kind.VAR, new Term.Var(0, "□", Span.NONE));

  /** The bindings shown of an environment. */
  private static final int BINDINGS = 6;

  /** How tightly a form holds together, from those that run on to the right up to atoms. */
  private enum Level {
    OPEN,
    INFIX,
    APPLICATION,
    ATOM
  }

  private final Line line;
  private int depth;
  private final Legend legend;

  /** The subterm to mark as the redex, if any. */
  private @Nullable Node marked;

  private Printer(Line line, Legend legend) {
    this.line = line;
    this.legend = legend;
  }

  static String term(Legend legend, Node term) {
    return new Printer(new Line(Line.WIDTH), legend).write(term).line.toString();
  }

  /** Writes a term with one of its subterms between ⟦ and ⟧. */
  static String marking(Legend legend, Node term, Node redex) {
    Printer printer = new Printer(new Line(Line.WIDTH), legend);
    printer.marked = redex;
    return printer.write(term).line.toString();
  }

  static String value(Legend legend, Object value) {
    return term(legend, Node.value(value, Span.NONE));
  }

  static String frame(Legend legend, Frame frame) {
    return term(legend, frame.plug(HOLE, Line.WIDTH));
  }

  static String environment(Legend legend, Env<Binding> env) {
    return new Printer(new Line(Line.WIDTH), legend).writeEnvironment(env).line.toString();
  }

  private Printer text(String text) {
    line.add(text);
    return this;
  }

  /** Writes a term, in parentheses if it holds together less tightly than its place requires. */
  private Printer write(Node term, Level place) {
    if (line.full() || depth == DeepStack.SHALLOW) {
      return text("…");
    }
    if (term.equals(marked)) {
      marked = null;
      return text("⟦").write(term).text("⟧");
    }
    if (term.kind == Kind.VALUE && term.constant() instanceof Abstraction abstraction) {
      String text =
          legend.refer(abstraction, abstraction.name(), () -> term(legend, abstraction.function));
      return text(place != Level.OPEN && text.contains(" ") ? "(" + text + ")" : text);
    }
    boolean enclosed = level(term).compareTo(place) < 0;
    depth++;
    text(enclosed ? "(" : "").writeBare(term).text(enclosed ? ")" : "");
    depth--;
    return this;
  }

  private Printer write(Node term) {
    return write(term, Level.OPEN);
  }

  private static Level level(Node term) {
    return switch (term.kind) {
      case VAR, GLOBAL -> Level.ATOM;
      case VALUE -> isSigned(term.constant()) ? Level.INFIX : Level.ATOM;
      case APP -> Level.APPLICATION;
      case PRIM -> isInfix(term.primitive()) ? Level.INFIX : Level.APPLICATION;
      case FUN, FIX, LET, IF, TRY, DEFINE, SEQ -> Level.OPEN;
    };
  }

  private static boolean isSigned(Object value) {
    return value instanceof Number number && number.doubleValue() < 0;
  }

  private static boolean isInfix(Primitive primitive) {
    return primitive.arity() == 2 && primitive.name().chars().noneMatch(Character::isLetter);
  }

  private Printer writeBare(Node t) {
    return switch (t.kind) {
      case VAR -> text(((Term.Var) t.form).name());
      case VALUE -> writeValue(t.constant());
      case GLOBAL -> text(t.global().name());
      case FUN -> text("fun ").writeParameters(t).text(". ").write(t.child(0));
      case FIX ->
          text("fix ").text(t.name()).text(" ").writeParameters(t).text(". ").write(t.child(0));
      case APP -> {
        write(t.child(0), Level.APPLICATION).text(" ");
        yield t.size() == 2 ? write(t.child(1), Level.ATOM) : writeTuple(t.childrenFrom(1));
      }
      case LET ->
          text("let ").text(t.name()).text(" = ").write(t.child(0)).text(" in ").write(t.child(1));
      case IF -> {
        text(t.test() == Term.Test.ZERO ? "ifz " : "if ").write(t.child(0));
        yield text(" then ").write(t.child(1)).text(" else ").write(t.child(2));
      }
      case PRIM -> writeCall(t);
      case TRY -> text("try ").write(t.child(0)).text(" with ").write(t.child(1));
      case DEFINE -> text("define ").text(t.global().name()).text(" = ").write(t.child(0));
      case SEQ -> write(t.child(0), Level.INFIX).text("; ").write(t.child(1));
    };
  }

  private Printer writeCall(Node call) {
    Primitive primitive = call.primitive();
    if (Primitives.printLabel(primitive).isPresent()) {
      return text(Listing.operand(primitive)).text(" ").write(call.child(0), Level.ATOM);
    }
    if (isInfix(primitive)) {
      write(call.child(0), Level.APPLICATION).text(" ").text(primitive.name()).text(" ");
      return write(call.child(1), Level.APPLICATION);
    }
    return text(primitive.name()).writeTuple(call.childrenFrom(0));
  }

  private Printer writeTuple(Iterable<Node> terms) {
    line.add("(").addAll(terms, ", ", (unused, term) -> write(term));
    return text(")");
  }

  private Printer writeParameters(Node function) {
    List<String> names = function.parameters();
    boolean tuple = names.size() != 1;
    line.add(tuple ? "(" : "").addAll(names, ", ", Line::add);
    return text(tuple ? ")" : "");
  }

  private Printer writeValue(Object value) {
    if (value instanceof Closure closure) {
      return text(
          legend.refer(
              closure,
              closure.name(),
              () ->
                  new Printer(new Line(Line.WIDTH), legend).writeClosure(closure).line.toString()));
    }
    if (value instanceof Partial partial) {
      text("partial(").writeNested(partial.function()).text(", ");
      line.addAll(partial.arguments(), ", ", (unused, argument) -> writeNested(argument));
      return text(")");
    }
    if (value instanceof Raised raised) {
      return text("raise ").writeNested(raised.error());
    }
    return text(
        value instanceof Primitive primitive ? Listing.operand(primitive) : Notation.brief(value));
  }

  private Printer writeClosure(Closure closure) {
    text(closure.isRecursive() ? "clos_fix(" : "clos_fun(").writeEnvironment(closure.env);
    if (closure.isRecursive()) {
      text(", ").text(closure.function.name());
    }
    return text(", ").writeParameters(closure.function).text(", ").write(closure.body()).text(")");
  }

  private Printer writeNested(Object value) {
    return write(Node.value(value, Span.NONE));
  }

  private Printer writeEnvironment(Env<Binding> env) {
    if (env.size() == 0) {
      return text("∅");
    }
    line.add("{")
        .addAll(
            env.first(BINDINGS),
            ", ",
            (unused, binding) -> text(binding.name()).text(" ↦ ").writeNested(binding.value()));

    return text(env.size() > BINDINGS ? ", …}" : "}");
  }
}
