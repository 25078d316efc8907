package dev.fd4.cli;

import static dev.fd4.cli.Shell.fd4;
import static dev.fd4.cli.Shell.file;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ShenTest {
  @TempDir Path folder;

  private static Shell.Exit withKernel(String input, String... arguments) {
    Path kernel = Shell.folderNamedBy("SHEN_KERNEL");
    return Shell.with(Map.of("SHEN_KERNEL", kernel.toString()), input, arguments);
  }

  @Test
  void aMissingKernelIsExplained() {
    fd4("shen", "-e", "1").fails(2, "SHEN_KERNEL", "--kernel", "Shen-Language");
    fd4("run", file(folder, "a.shen", "1")).fails(2, "SHEN_KERNEL");
    fd4("shen", "--kernel", folder.toString()).fails(2, "core", "Shen-Language");
    fd4("shen", "-e").fails(2, "needs an expression");
  }

  @Test
  void filesAndExpressionsRunInOrder() {
    String file = file(folder, "a.shen", "(define f X -> (* 2 X)) (output \"año~%\")");
    assertEquals("año\n", withKernel("", "run", file).ok());
    assertEquals(
        "1\naño\n[4 \"a\"]\n",
        withKernel("", "shen", "-e", "1", file, "--eval", "[(f 2) \"a\"]").ok());
  }

  @Test
  void aScriptThatFailsExitsOneAndAsksNothing() {
    String file = file(folder, "bad.shen", "(define f 0 -> 0) (f 1) (output \"after\")");
    Shell.Exit exit = withKernel("", "shen", file);
    exit.fails(1, "bad.shen");
    assertEquals("", exit.out());
  }

  @Test
  void theReplEndsAtTheEndOfItsInput() {
    String entries =
        """
        (define f
          X -> (+ X 1))
        (simple-error "boom")
        :print f
        :browse
        :type (+ 1 2)
        :backend macchina
        (tc +)
        :type reverse
        [1 2]
        """;
    Shell.Exit exit = withKernel(entries, "shen");
    exit.fails(0, "boom");
    assertTrue(exit.out().contains("(defun f (V"), exit.out());
    assertTrue(exit.out().contains("\nf\n(+ 1 2) : number\n"), exit.out());
    assertTrue(exit.out().contains("reverse : ((list A) --> (list A))\n"), exit.out());
    assertTrue(exit.out().endsWith("[1 2] : (list number)\n"), exit.out());
  }

  static Stream<String> launcherCases() throws IOException {
    return Files.readAllLines(Path.of("fd4-cli/src/test/resources/shen-launcher.tsv")).stream()
        .filter(row -> !row.startsWith("#"));
  }

  /** The table holds what shen-scheme 0.44 gives. */
  @ParameterizedTest
  @MethodSource("launcherCases")
  void theLauncherAnswersAsOtherPortsDo(String row) {
    String[] fields = row.split("\t", -1);
    String script =
        file(
            folder,
            "s.shen",
            "(define twice X -> (* 2 X)) (if (cons? (value *argv*)) (output \"~S~%\" (tl (value *argv*))) 0)");
    String[] arguments =
        Stream.of(("shen¦" + fields[0]).split("¦", -1))
            .map(word -> word.equals("@") ? script : word)
            .toArray(String[]::new);
    assertEquals(
        new Shell.Exit(Integer.parseInt(fields[1]), fields[2].replace("\\n", "\n"), ""),
        withKernel("", arguments));
  }

  @Test
  void aProgramChoosesItsExitCodePastAnyHandler() {
    assertEquals(
        new Shell.Exit(7, "a", ""),
        withKernel("", "shen", "-e", "(trap-error (do (output \"a\") (exit 7)) (/. E 0))"));
    assertEquals(5, withKernel("(exit (value n))\n", "shen", "eval", "-s", "n", "5", "-r").code());
    assertTrue(withKernel("", "shen", "--version").ok().contains("implementation (\"fd4\""));
  }

  @Test
  void theReplPeeksAtHistoryAndGivesUpAnEntry() {
    Shell.Exit exit = withKernel("(fst (@p 1 2))\n%f\n(+ 1\n^\n(+ 2 2)\n", "shen", "repl");
    assertEquals(new Shell.Exit(0, "1\n0. (fst (@p 1 2))\n4\n", "error: read aborted\n"), exit);
  }
}
