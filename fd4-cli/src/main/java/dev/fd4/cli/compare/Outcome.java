package dev.fd4.cli.compare;

import dev.fd4.cli.io.UsageException;
import dev.fd4.cli.program.Grants;
import dev.fd4.cli.program.SourceProgram;
import dev.fd4.core.Fd4Exception;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.runtime.CapturedOutput;

/** What one back end made of a program: how it ended, with what text, and what it printed. */
public record Outcome(String backend, Kind kind, String result, String output, long nanos) {
  /** How a run ended. */
  public enum Kind {
    VALUE,
    ERROR,
    /** It passed a limit, which says nothing about the program's meaning. */
    LIMIT,
    /** The back end itself failed. */
    CRASH
  }

  /** Compiles and runs {@code program}. */
  public static Outcome of(SourceProgram program, Backend backend, Grants grants) {
    CapturedOutput output = new CapturedOutput(grants.limits().maxOutput());
    long start = System.nanoTime();
    Kind kind;
    String result;
    try {
      Object value = grants.evaluate(program.language(), backend, output, program.compile(backend));
      result = program.show(value).orElse("");
      kind = Kind.VALUE;
    } catch (LimitExceededException e) {
      result = e.reason();
      kind = Kind.LIMIT;
    } catch (Fd4Exception e) {
      result = "error: " + e.reason() + (e.span().isKnown() ? " (" + e.span() + ")" : "");
      kind = Kind.ERROR;
    } catch (UsageException e) {
      throw e;
    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
      result = "crash: " + e;
      kind = Kind.CRASH;
    }
    return new Outcome(backend.name(), kind, result, output.toString(), System.nanoTime() - start);
  }

  boolean endsAs(Outcome other) {
    return kind == other.kind && result.equals(other.result);
  }
}
