package dev.fd4.cli;

import static dev.fd4.cli.Shell.fd4;
import static dev.fd4.cli.Shell.file;
import static dev.fd4.cli.Shell.piping;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.TestAbortedException;

class CourseTest {
  @TempDir Path folder;

  @Test
  void aProgramPrintsTheSameInEveryMode() {
    checkEveryMode(file(folder, "sum.fd4", Programs.SUM), "año 10\n");
  }

  @TestFactory
  Stream<DynamicTest> theCorpusPrintsTheSameInEveryMode() throws IOException {
    List<Path> programs;
    try (Stream<Path> files = Files.list(Shell.folderNamedBy("FD4_CORPUS").resolve("fd4"))) {
      programs = files.filter(file -> file.toString().endsWith(".fd4")).sorted().toList();
    } catch (TestAbortedException e) {
      // Surefire reports a skipped test, but says nothing of a skipped factory.
      return Stream.of(dynamicTest("corpus", () -> abort(e.getMessage())));
    }
    assertFalse(programs.isEmpty());
    return programs.stream()
        .map(
            program ->
                dynamicTest(
                    program.getFileName().toString(),
                    () ->
                        checkEveryMode(
                            Files.copy(program, folder.resolve(program.getFileName())).toString(),
                            Files.readString(Path.of(program + ".out")))));
  }

  private void checkEveryMode(String program, String expected) {
    String code = program.replaceAll("\\.fd4$", ".bc");
    assertEquals(expected, fd4("--eval", program).ok());
    assertEquals(expected, fd4("--eval", "--cek", program).ok());
    assertEquals(expected, fd4("--optimize", "--eval", program).ok());
    fd4("--bytecompile", program).ok();
    assertEquals(expected, fd4("--runVM", code).ok());
    fd4("-om", program).ok();
    assertEquals(expected, fd4("-r", code).ok());
    assertEquals(expected, piping(fd4("--typecheck", program).ok(), "-e", "-").ok());
    assertEquals(expected, piping(fd4("-t", "-o", program).ok(), "-e", "-").ok());
  }

  @Test
  void filesRunInOrderUntilOneFails() {
    String one = file(folder, "one.fd4", "let x = print \"\" 1");
    String two = file(folder, "two.fd4", "let x = print \"\" 2");
    assertEquals("1\n2\n", fd4("--cek", one, two).ok());
    fd4("-m", "--bc32", one, two).ok();
    assertEquals("2\n1\n", fd4("-r", folder + "/two.bc32", folder + "/one.bc32").ok());
    Shell.Exit exit = fd4("-e", one, file(folder, "bad.fd4", "let x = y"), two);
    exit.fails(1, "bad.fd4:1:9");
    assertEquals("1\n", exit.out());
  }

  @Test
  void interactiveModesLoadTheirFiles() {
    String sum = file(folder, "sum.fd4", Programs.SUM);
    assertTrue(piping("sum 3\n", "-i", sum).ok().endsWith("6 : Nat\n"));
    assertTrue(piping("sum 3\n", sum).ok().endsWith("6 : Nat\n"));
    assertTrue(piping(":backend\n", "--interactiveCEK", sum).ok().contains("\ncek"));
    fd4("-i", folder + "/absent.fd4").fails(2, "no such file");
    fd4(file(folder, "bad.fd4", "let x = y")).fails(1, "bad.fd4:1:9");
  }

  @Test
  void modesExcludeEachOtherAndNeedFiles() {
    fd4("-e", "-t", "a.fd4").fails(2, "choose one of");
    fd4("--eval").fails(2, "no file given");
    fd4("--cek", "run", "a.fd4").fails(2, "'run' must come first");
  }

  @Test
  void everyCommandHasHelpWithExamplesAndCompletion() {
    String help = fd4("--help").ok();
    String completion = fd4("completion").ok();
    assertTrue(help.contains("--bytecompile") && completion.contains("smallstep"));
    for (String command :
        List.of("run", "eval", "check", "compile", "disasm", "trace", "compare", "shen", "repl")) {
      assertTrue(help.contains("\n  " + command + " "), command);
      assertTrue(completion.contains("_picocli_fd4_" + command), command);
      assertTrue(fd4(command, "--help").ok().contains("Examples:\n  fd4 " + command), command);
    }
    assertEquals(help, fd4("help").ok());
    assertEquals(fd4("run", "-h").ok(), fd4("help", "run").ok());
    assertTrue(fd4("--version").ok().matches("fd4 \\d+\\.\\d+\\.\\d+\\S*\n"));
  }
}
