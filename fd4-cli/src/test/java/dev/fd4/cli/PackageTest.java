package dev.fd4.cli;

import static dev.fd4.cli.Shell.file;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackageTest {
  @TempDir Path sources;
  @TempDir Path elsewhere;

  /** Runs the jar alone in another folder, and returns its exit code and what it printed. */
  private String run(String... arguments) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                "main.jar"));
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command).directory(elsewhere.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return process.waitFor() + ": " + output;
  }

  private String jar() {
    return elsewhere.resolve("main.jar").toString();
  }

  @Test
  void fd4AndKlambdaNeedNothingElse() throws Exception {
    Shell.fd4("package", "-o", jar(), "examples/fib.fd4").ok();
    assertEquals("0: fib 25 = 75025\n", run());
    Shell.fd4("package", "-o", jar(), file(sources, "a.kl", "(print (tl (value *argv*))) (hd 0)"))
        .ok();
    String printed = run("--help");
    assertTrue(
        printed.startsWith("1: [\"--help\"]") && printed.contains("a.kl:1:29: expected a pair"),
        printed);
    Shell.fd4("package", "-o", jar(), file(sources, "bad.fd4", "1 2")).fails(1, "bad.fd4:1");
  }

  @Test
  void shenBringsItsKernelItsLicenceAndWhatItLoads() throws Exception {
    String kernel = Shell.folderNamedBy("SHEN_KERNEL").toString();
    file(sources, "shout.shen", "(define shout S -> (cn S \"!\"))");
    String main =
        file(
            sources,
            "main.shen",
            "(set *hush* true) (load \"shout.shen\") (set *hush* false) (print (map (fn shout) (tl (value *argv*)))) (exit (max 3 9))");
    Shell.Exit packed = Shell.fd4("package", "--kernel", kernel, "-o", jar(), main);
    assertEquals("9: [\"a!\" \"b c!\"]", run("a", "b c"));
    try (ZipFile zip = new ZipFile(jar())) {
      assertEquals(
          zip.getEntry("fd4-program/shen/LICENSE.txt") == null,
          packed.err().contains("no licence"));
    }
  }
}
