package dev.fd4.cli.compare;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.cli.compare.Outcome.Kind;
import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.ExitCode;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static final Outcome RIGHT = new Outcome("right", Kind.VALUE, "3", "a\nb\n", 0);

  @Test
  void anotherValueOutputOrErrorIsADisagreement() {
    check(Kind.VALUE, "4", "a\nb\n", ExitCode.ERROR, "mine: the result is 4, but 3 on right");
    check(Kind.VALUE, "3", "a\nc\n", ExitCode.ERROR, "line 2 of the output is \"c\", but \"b\"");
    check(Kind.VALUE, "3", "a\n", ExitCode.ERROR, "line 2 of the output is \"\", but \"b\"");
    check(Kind.ERROR, "3", "a\nb\n", ExitCode.ERROR, "disagree");
    check(Kind.CRASH, "crash: oops", "a\nb\n", ExitCode.ERROR, "mine: crash: oops");
  }

  @Test
  void aLimitDecidesNothing() {
    check(Kind.LIMIT, "step limit", "a\n", ExitCode.SUCCESS, "mine passed a limit");
  }

  private static void check(Kind kind, String result, String output, ExitCode code, String part) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Console console = new Console(InputStream.nullInputStream(), out, out, Map.of());
    Comparison comparison = new Comparison(List.of(), console);
    comparison.add(RIGHT);
    comparison.add(new Outcome("mine", kind, result, output, 0));
    assertEquals(code, comparison.conclude());
    console.out().flush();
    assertTrue(out.toString(UTF_8).contains(part), out.toString(UTF_8));
  }
}
