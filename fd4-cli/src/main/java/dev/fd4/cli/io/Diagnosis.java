package dev.fd4.cli.io;

import dev.fd4.core.Fd4Exception;
import dev.fd4.core.LimitExceededException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A failure as the user is told of it: never as a Java stack trace. */
record Diagnosis(String message, ExitCode code) {
  /** Diagnoses a failure. If it has no position, {@code origin} stands in for one. */
  static Diagnosis of(Throwable failure, String origin) {
    String prefix = origin + ": ";
    if (failure instanceof Fd4Exception error) {
      return new Diagnosis(
          (error.span().isKnown() ? "" : prefix) + error.getMessage(),
          error instanceof LimitExceededException ? ExitCode.LIMIT : ExitCode.ERROR);
    }
    if (failure instanceof UsageException || failure instanceof Output.Failure) {
      return new Diagnosis(prefix + failure.getMessage(), ExitCode.USAGE);
    }
    if (failure instanceof OutOfMemoryError) {
      return new Diagnosis(
          prefix + "memory limit exceeded: the heap is full; JAVA_OPTS=-Xmx... sets its size",
          ExitCode.LIMIT);
    }
    if (failure instanceof StackOverflowError) {
      return new Diagnosis(prefix + "depth limit exceeded: the Java stack is full", ExitCode.LIMIT);
    }
    StackTraceElement[] trace = failure.getStackTrace();
    String place = trace.length == 0 ? "" : " (in " + trace[0] + ")";
    return new Diagnosis(prefix + "internal error: " + failure + place, ExitCode.ERROR);
  }

  /** Returns the message with its positions and carets picked out. */
  String render(Style style) {
    if (style == Style.PLAIN) {
      return message;
    }
    Matcher marks =
        Pattern.compile("(?m)^(?:(fd4:|error:|\\S.*?:\\d+:\\d+:)( .*)| *\\^[~^]*)$")
            .matcher(message);
    return marks.replaceAll(
        mark ->
            Matcher.quoteReplacement(
                mark.group(1) == null
                    ? style.bad(mark.group())
                    : style.bad(mark.group(1)) + style.bold(mark.group(2))));
  }
}
