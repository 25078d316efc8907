package dev.fd4.testkit.properties;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fd4.Fd4;
import dev.fd4.core.EvaluationException;
import dev.fd4.core.GuestFrame;
import dev.fd4.core.Language;
import dev.fd4.core.Limits;
import dev.fd4.core.Source;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.term.Term;
import dev.fd4.kl.Kl;
import dev.fd4.kl.KlEngine;
import dev.fd4.testkit.Outcome;
import dev.fd4.testkit.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Programs on which back ends are known to go wrong easily. A new case is a new file. */
class RegressionTest {
  private static final Limits LIMITS = Limits.defaults().withMaxSteps(10_000_000);

  @SuppressWarnings("StreamResourceLeak") // JUnit closes it.
  static Stream<Path> programs() throws IOException {
    return Files.list(Path.of("fd4-testkit", "regressions")).sorted();
  }

  @ParameterizedTest
  @MethodSource("programs")
  void allBackEndsAgree(Path file) throws IOException {
    String extension = file.toString().substring(file.toString().lastIndexOf('.') + 1);
    Language language =
        Stream.of(Programs.values())
            .map(Programs::language)
            .filter(candidate -> candidate.extensions().contains(extension))
            .findFirst()
            .orElseThrow(() -> new AssertionError(file + " is in no known language"));
    Term term = language.compile(Source.read(file));
    Outcome expected = Outcome.of(Backend.named("reference"), language, term, LIMITS);
    assertNotEquals(Outcome.Kind.LIMIT, expected.kind(), file.toString());
    assertNotEquals(Outcome.Kind.CRASH, expected.kind(), expected.text());
    for (Backend backend : Everything.backends()) {
      assertEquals(
          expected, Outcome.of(backend, language, term, LIMITS), file + " on " + backend.name());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "let f n = (fun m -> m + m) n in 1 + f 9223372036854775807 ; f <top level>",
        "let f n = n + n in let g n = 1 + f n in let h n = 1 + g n in 1 + h 9223372036854775807 ; f g h <top level>"
      })
  void inliningKeepsTheStackTrace(String program, String functions) {
    EvaluationException error =
        assertThrows(EvaluationException.class, () -> Fd4.compile(program).run());
    assertEquals(
        functions,
        String.join(" ", error.guestStack().stream().map(GuestFrame::function).toList()));
  }

  @Test
  void aComputedHandlerKeepsItsFrame() {
    try (KlEngine kl = Kl.engine()) {
      assertEquals(
          1,
          assertThrows(
                  EvaluationException.class,
                  () -> kl.eval("(trap-error (hd 0) (do 0 (lambda E (tl 0))))"))
              .guestStack()
              .size());
    }
  }
}
