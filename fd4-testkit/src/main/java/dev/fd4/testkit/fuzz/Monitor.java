package dev.fd4.testkit.fuzz;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.Language;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Limits;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Procedure;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.Text;
import dev.fd4.core.walk.DeepStack;
import dev.fd4.core.walk.Rebuild;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs one program on the reference, and notices if it does anything outside a {@link Scope}. */
final class Monitor {
  record Seen(String output, boolean failed) {}

  private static final Backend REFERENCE = Backend.named("reference");
  private static final Limits LIMITS = Limits.defaults().withMaxSteps(100_000).withMaxDepth(2000);

  private final Scope scope;
  private boolean outside;

  /** Whether the error that is under way, if any, is one that the program raised itself. */
  private boolean raised;

  Monitor(Scope scope) {
    this.scope = scope;
  }

  Optional<Seen> run(Term term) {
    Language language = scope.family().language();
    StringBuilder output = new StringBuilder();
    Run run = new Run(REFERENCE, new Globals(), LIMITS, output);
    language.prepare(run);
    boolean failed = false;
    try {
      Object value = run.evaluate(REFERENCE.compile(DeepStack.over(term, () -> watched(term))));
      output.append(language.printsValue() ? language.show(value) + "\n" : "");
    } catch (EvaluationException e) {
      failed = true;
      noteError();
    } catch (LimitExceededException e) {
      return Optional.empty();
    }
    return outside ? Optional.empty() : Optional.of(new Seen(output.toString(), failed));
  }

  private Term watched(Term term) {
    List<Term> parts = new ArrayList<>(term.children().stream().map(this::watched).toList());
    if (term instanceof Term.Prim call) {
      Primitive primitive = call.primitive();
      return new Term.Prim(
          new Primitive(
              primitive.name(),
              primitive.arity(),
              Effect.ANY,
              (run, operands) -> apply(run, primitive, operands)),
          parts,
          term.span());
    }
    if (term instanceof Term.Try) {
      parts.set(1, probe(parts.get(1), unused -> noteError()));
    } else if (term instanceof Term.App && scope.portable()) {
      int arguments = parts.size() - 1;
      parts.set(
          0,
          probe(
              parts.get(0),
              function -> outside |= !(function instanceof Procedure p && p.arity() == arguments)));
    }
    return Rebuild.with(term, parts);
  }

  private static Term probe(Term term, Consumer<Object> look) {
    return new Term.Prim(
        Primitive.unary(
            "probe",
            Effect.ANY,
            (run, value) -> {
              look.accept(value);
              return value;
            }),
        List.of(term),
        term.span());
  }

  private void noteError() {
    outside |= scope.portable() && !raised;
    raised = false;
  }

  private Object apply(Run run, Primitive primitive, Object[] operands) {
    raised = primitive.name().equals("simple-error") && operands[0] instanceof Text;
    outside |= scope.portable() && !isPortable(primitive.name(), operands);
    Object result;
    try {
      result = primitive.apply(run, operands);
    } catch (GuestError e) {
      outside |=
          scope.maxInteger().isPresent() && String.valueOf(e.getMessage()).startsWith("overflow");
      throw e;
    }
    scope
        .maxInteger()
        .ifPresent(
            most ->
                outside |=
                    result instanceof BigInteger
                        || (result instanceof Long n && (n > most || n < -most)));
    outside |= scope.portable() && result instanceof Double;
    return result;
  }

  private static boolean isPortable(String primitive, Object[] operands) {
    return switch (primitive) {
      case "str" -> operands[0] instanceof Long || operands[0] instanceof Symbol;
      case "intern" -> operands[0].toString().matches("\"?[a-z]+\"?");
      // A printer has to compare whatever it is given with constants.
      case "=" -> !Stream.of(operands).allMatch(Monitor::isOpaque);
      case "absvector?" -> !isOpaque(operands[0]);
      case "n->string", "write-byte" ->
          operands[0] instanceof Long code && code < 127 && (code >= ' ' || code == '\n');
      default -> true;
    };
  }

  private static boolean isOpaque(Object value) {
    return value instanceof Procedure || value instanceof GuestError;
  }
}
