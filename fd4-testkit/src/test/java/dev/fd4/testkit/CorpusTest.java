package dev.fd4.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.fd4.core.Fd4Exception;
import dev.fd4.core.Language;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Program;
import dev.fd4.core.Result;
import dev.fd4.core.Source;
import dev.fd4.core.backend.Backend;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs the corpora on every back end. Beside a program, {@code X.out} is what it prints and {@code
 * X.err} the message that it ends with. A row of a table in {@code kl} is a program, its value or
 * {@code error} (with or without a message), and perhaps a remark.
 */
class CorpusTest {
  @TestFactory
  List<DynamicTest> ownCorpus() throws IOException {
    return tests(Path.of("corpus"));
  }

  @TestFactory
  List<DynamicTest> externalCorpus() throws IOException {
    String root = System.getenv("FD4_CORPUS");
    if (root == null || !Files.isDirectory(Path.of(root))) {
      // Surefire reports a skipped test, but says nothing of a skipped factory.
      return List.of(DynamicTest.dynamicTest("corpus", () -> abort("FD4_CORPUS names no folder")));
    }
    return tests(Path.of(root));
  }

  /** Returns the language that a file's name stands for. */
  private static Optional<Language> languageOf(Path file) {
    return Language.all().stream()
        .filter(l -> l.extensions().stream().anyMatch(e -> file.toString().endsWith("." + e)))
        .findFirst();
  }

  private static List<DynamicTest> tests(Path root) throws IOException {
    List<Path> files;
    try (Stream<Path> walk = Files.walk(root)) {
      files = walk.sorted().toList();
    }
    List<DynamicTest> tests = new ArrayList<>();
    for (Path file : files) {
      Optional<Language> language = languageOf(file);
      boolean expected = Files.exists(beside(file, ".out")) || Files.exists(beside(file, ".err"));
      for (Backend backend : Backend.all()) {
        String name = root.relativize(file) + " on " + backend.name();
        if (file.toString().endsWith(".tsv") && file.getParent().endsWith("kl")) {
          tests.add(dynamicTest(name, () -> checkRows(file, backend)));
        } else if (language.isPresent() && expected) {
          tests.add(dynamicTest(name, () -> checkFile(file, language.get(), backend)));
        }
      }
    }
    assertFalse(tests.isEmpty(), "no programs in " + root);
    return tests;
  }

  private static void checkFile(Path file, Language language, Backend backend) throws IOException {
    String output;
    String message = "";
    try {
      Result result = Program.builder(language).backend(backend).compile(file).run();
      output = result.output() + (language.printsValue() ? result.value() + "\n" : "");
    } catch (Fd4Exception e) {
      output = e.output();
      message = e.getMessage();
    }
    String where = file + " on " + backend.name();
    assertEquals(comparable(expected(file, ".err"), file), comparable(message, file), where);
    if (message.isEmpty() || Files.exists(beside(file, ".out"))) {
      assertEquals(expected(file, ".out"), output, where);
    }
  }

  /** Drops the file's folder, and the guest stack, which only some back ends keep. */
  private static String comparable(String message, Path file) {
    return message.replace(file.getParent() + "/", "").replaceAll("(\n  in .*)+\n?$", "").strip();
  }

  private static void checkRows(Path table, Backend backend) throws IOException {
    Language kl = Language.named("kl");
    List<String> wrong = new ArrayList<>();
    for (String row : Files.readAllLines(table)) {
      String[] cells = row.split("\t", -1);
      String value;
      try {
        Source source = Source.of("row.kl", cells[0]);
        value = Program.builder(kl).backend(backend).compile(source).run().value().toString();
      } catch (Fd4Exception e) {
        boolean anyError = cells[1].equals("error") && !(e instanceof LimitExceededException);
        value = anyError ? "error" : "error: " + e.reason();
      }
      if (!value.equals(cells[1])) {
        wrong.add(row + " gave " + value);
      }
    }
    assertEquals(List.of(), wrong, table + " on " + backend.name());
  }

  private static String expected(Path file, String ending) throws IOException {
    return Files.exists(beside(file, ending)) ? Files.readString(beside(file, ending)) : "";
  }

  private static Path beside(Path file, String ending) {
    return Path.of(file + ending);
  }
}
