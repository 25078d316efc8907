package dev.fd4.testkit.languages;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fd4.core.Language;
import dev.fd4.core.Program;
import dev.fd4.core.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each FD4, simPL and λ-bool program in {@code examples/} prints the {@code .out} beside it. */
class ExamplesTest {
  static List<Arguments> examples() throws IOException {
    List<Arguments> examples = new ArrayList<>();
    for (String name : List.of("fd4", "simpl", "lam")) {
      Language language = Language.named(name);
      try (Stream<Path> files = Files.list(Path.of("examples"))) {
        files
            .filter(file -> file.toString().endsWith("." + language.extensions().get(0)))
            .forEach(file -> examples.add(Arguments.of(file, language)));
      }
    }
    return examples;
  }

  @ParameterizedTest
  @MethodSource("examples")
  void printsItsOutput(Path file, Language language) throws IOException {
    Result result = Program.builder(language).compile(file).run();
    assertEquals(
        Files.readString(Path.of(file + ".out")),
        language.printsValue() ? result.value() + "\n" : result.output());
  }
}
