package dev.fd4.kl.lang;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Each row of a table is a program, its value or error, and perhaps the rule that it shows. */
class SemanticsTest {
  private static final List<String> BACKENDS = List.of("reference", "macchina", "jvm", "auto");

  @TestFactory
  Stream<DynamicTest> cases() throws IOException {
    return table("cases.tsv");
  }

  @TestFactory
  Stream<DynamicTest> evaluationRules() throws IOException {
    return table("rules.tsv");
  }

  @TestFactory
  Stream<DynamicTest> primitives() throws IOException {
    return table("primitives.tsv");
  }

  private static Stream<DynamicTest> table(String file) throws IOException {
    return Files.readAllLines(Path.of("corpus", "kl", file)).stream()
        .map(line -> line.split("\t", -1))
        .map(row -> dynamicTest(row[row.length > 2 ? 2 : 0], () -> check(row[0], row[1])));
  }

  private static void check(String program, String expected) {
    for (String backend : BACKENDS) {
      String outcome;
      try {
        Program compiled = Program.builder(new KlLanguage()).backend(backend).compile(program);
        outcome = compiled.run().value().toString();
      } catch (EvaluationException e) {
        outcome = expected.equals("error") ? "error" : "error: " + e.reason();
      }
      assertEquals(expected, outcome, program + " on " + backend);
    }
  }
}
