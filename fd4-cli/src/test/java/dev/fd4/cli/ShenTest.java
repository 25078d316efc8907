package dev.fd4.cli;

import static dev.fd4.cli.Shell.fd4;
import static dev.fd4.cli.Shell.file;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
}
