package dev.fd4.testkit;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.GuestFrame;
import dev.fd4.core.Language;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Limits;
import dev.fd4.core.Span;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.CapturedOutput;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.Notation;
import dev.fd4.testkit.Outcome.Kind;
import java.util.List;

/**
 * An outcome, with what only some back ends have to say.
 *
 * @param trace the guest's stack at an error; empty if the back end keeps none
 * @param declined whether the back end said that it does not support the program
 */
record Observation(Outcome outcome, List<GuestFrame> trace, boolean declined) {
  static Observation of(Backend backend, Language language, Term term, Limits limits) {
    CapturedOutput output = new CapturedOutput(limits.maxOutput());
    Run run = new Run(backend, new Globals(), limits, output);
    World.of(run).strict = true;
    try {
      language.prepare(run);
      // Shared structure can make a value huge to write, so that counts against the limits too.
      Object value = run.evaluate(r -> Notation.show(r, backend.compile(term).execute(r)));
      return plain(Kind.VALUE, value.toString(), output);
    } catch (EvaluationException e) {
      return new Observation(
          new Outcome(Kind.ERROR, e.reason(), e.span(), output.toString()), e.guestStack(), false);
    } catch (LimitExceededException e) {
      return plain(Kind.LIMIT, e.reason(), output);
    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
      StackTraceElement[] trace = e.getStackTrace();
      Outcome crash =
          plain(Kind.CRASH, trace.length == 0 ? e.toString() : e + " at " + trace[0], output)
              .outcome;
      // The JDK's own collections throw it with no message, or with the name of a method.
      boolean declined =
          e instanceof UnsupportedOperationException
              && e.getMessage() != null
              && !(trace.length > 0 && trace[0].getClassName().startsWith("java."));
      return new Observation(crash, List.of(), declined);
    }
  }

  private static Observation plain(Kind kind, String text, CapturedOutput output) {
    return new Observation(new Outcome(kind, text, Span.NONE, output.toString()), List.of(), false);
  }
}
