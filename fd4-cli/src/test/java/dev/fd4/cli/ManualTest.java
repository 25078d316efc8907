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
 * A command that builds the project is left to {@code .ci/manual}.
 */
@Tag("soak")
@DisabledOnOs(OS.WINDOWS)
class ManualTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(sh|console)\n(.*?)^```");
  private static final Pattern ELSEWHERE =
      Pattern.compile("^(SHEN_KERNEL=|mvn|fd4-bench/run|\\.ci/|timeout \\d+ java)");

  private static final Pattern TYPED = Pattern.compile("(?m)^(?:fd4>|   \\|) (.*\n)");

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
    String java =
        "'%s/bin/java' -XX:TieredStopAtLevel=1 -cp '%s' dev.fd4.cli.Main"
            .formatted(System.getProperty("java.home"), System.getProperty("java.class.path"));
    script(
        "fd4",
        "case $* in *--count*) ;; fuzz*) set -- \"$@\" --count 2 ;; esac\nexec "
            + java
            + " \"$@\"");
    script("macc", "exec ./fd4 run \"$1\"");
    script("my-port", "for file; do ./fd4 run \"$file\" || exit; done");
    for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
      boolean console = block.group(1).equals("console");
      for (String entry :
          block.group(2).split(console ? "(?m)^\\$ " : "(?<!\\\\)\n(?=[.a-z]\\S* )(?!let )", -1)) {
        String[] parts = console ? entry.split("\n", 2) : new String[] {entry};
        boolean lacksShen = entry.contains("fd4 shen") && System.getenv("SHEN_KERNEL") == null;
        if (!entry.isBlank() && !ELSEWHERE.matcher(entry).find() && !lacksShen) {
          boolean repl = entry.startsWith("./fd4 repl");
          run(
              parts[0],
              repl ? typed(parts[1]) : "",
              !console ? null : repl ? answers(parts[1]) : parts[1]);
        }
      }
    }
  }

  private void script(String name, String text) throws IOException {
    assertTrue(
        Files.writeString(folder.resolve(name), "#!/bin/sh\n" + text + "\n")
            .toFile()
            .setExecutable(true));
  }

  private static String typed(String dialogue) {
    return TYPED
        .matcher(dialogue)
        .results()
        .map(line -> line.group(1))
        .collect(Collectors.joining());
  }

  /** Through a pipe, a REPL shows no banner, no prompt and no echo. */
  private static String answers(String dialogue) {
    return TYPED.matcher(dialogue.substring(dialogue.indexOf('\n') + 1)).replaceAll("");
  }

  private void run(String command, String input, String expected) throws Exception {
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-c", command)
            .directory(folder.toFile())
            .redirectErrorStream(true);
    shell.environment().put("LC_ALL", "C.UTF-8");
    Process process = shell.start();
    process.getOutputStream().write(input.getBytes(UTF_8));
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
