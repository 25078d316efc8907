package dev.fd4.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the {@code sh} and {@code console} blocks of the manual, each page in a folder of its own.
 * In a {@code console} block a command must print the lines after it, where … stands for any lines.
 * A command that builds the project, or that needs a terminal, is left to {@code .ci/run}.
 */
@Tag("soak")
@DisabledOnOs(OS.WINDOWS)
class ManualTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(sh|console)\n(.*?)^```");
  private static final Pattern ELSEWHERE =
      Pattern.compile("^(mvn|fd4-bench/run|\\.ci/|timeout \\d+ java|\\./fd4 repl)");

  @TempDir Path folder;

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> pages = Files.list(Path.of("docs"))) {
      return Stream.concat(
          Stream.of(Path.of("README.md")),
          pages.filter(page -> page.toString().endsWith(".md")).sorted().toList().stream());
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsCommandsWork(Path page) throws Exception {
    Files.createSymbolicLink(folder.resolve("examples"), Path.of("examples").toAbsolutePath());
    Files.writeString(
        folder.resolve("fd4"),
        "#!/bin/sh\nexec '%s/bin/java' -XX:TieredStopAtLevel=1 -cp '%s' dev.fd4.cli.Main \"$@\"\n"
            .formatted(System.getProperty("java.home"), System.getProperty("java.class.path")));
    assertTrue(folder.resolve("fd4").toFile().setExecutable(true));
    for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
      boolean console = block.group(1).equals("console");
      for (String entry :
          block.group(2).split(console ? "(?m)^\\$ " : "(?<!\\\\)\n(?=[.a-z]\\S* )(?!let )", -1)) {
        String[] parts = console ? entry.split("\n", 2) : new String[] {entry};
        boolean lacksShen = entry.contains("fd4 shen") && System.getenv("SHEN_KERNEL") == null;
        if (!entry.isBlank() && !ELSEWHERE.matcher(entry).find() && !lacksShen) {
          run(parts[0], console ? parts[1] : null);
        }
      }
    }
  }

  private void run(String command, String expected) throws Exception {
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-c", command)
            .directory(folder.toFile())
            .redirectErrorStream(true);
    shell.environment().put("LC_ALL", "C.UTF-8");
    Process process = shell.start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (expected == null) {
      assertEquals(0, process.waitFor(), command + "\n" + output);
    } else if (!output.matches(
        "(?s)"
            + Stream.of(expected.split("(?m)^…\n", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*")))) {
      assertEquals(expected, output, command);
    }
  }
}
