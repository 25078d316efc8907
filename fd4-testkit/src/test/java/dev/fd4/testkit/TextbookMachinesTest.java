package dev.fd4.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fd4.core.Language;
import dev.fd4.core.Limits;
import dev.fd4.core.Source;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.Stepper;
import dev.fd4.kl.Kl;
import dev.fd4.kl.Shen;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The textbook machines on languages that their own modules do not know. */
class TextbookMachinesTest {
  private static final Map<String, String> PROGRAMS =
      Map.of(
          "fd4",
          "let rec f x = ifz x then 0 else 1 + f (x - 1) in f 2",
          "lam",
          "if True then 2 * 3 else 0",
          "kl",
          """
          (defun pair (X Y) (cons X Y))
          (trap-error ((pair 1) 2) (lambda E E))
          (trap-error (hd 0) (lambda E caught))
          """);

  @ParameterizedTest
  @ValueSource(strings = {"smallstep", "ck", "cek", "secd"})
  void sourceProgramsReachEveryRule(String name) {
    Machine machine = Backend.named(name).machine().orElseThrow();
    Set<String> fired = new HashSet<>();
    PROGRAMS.forEach(
        (languageName, text) -> {
          Language language = Language.named(languageName);
          Run run = new Run(machine, new Globals(), Limits.defaults(), new StringBuilder());
          language.prepare(run);
          Stepper stepper = machine.start(language.compile(Source.of("rules", text)), run);
          for (; !stepper.finished(); stepper.step()) {
            fired.add(stepper.rule());
          }
        });
    assertEquals(machine.rules(), fired);
  }

  @ParameterizedTest
  @ValueSource(strings = {"smallstep", "ck", "cek", "secd", "svml"})
  void shenBootsAndDefinesAFunction(String name) {
    String kernel = System.getenv().getOrDefault("SHEN_KERNEL", "");
    assumeTrue(
        !kernel.isEmpty() && Files.isDirectory(Path.of(kernel)), "SHEN_KERNEL names no folder");
    try (Shen shen = Shen.builder(Path.of(kernel)).engine(Kl.builder().backend(name)).boot()) {
      shen.eval("(define factorial 0 -> 1 N -> (* N (factorial (- N 1))))");
      assertEquals(3_628_800, shen.eval("(factorial 10)").asLong());
    }
  }
}
