package dev.fd4.cli;

import static dev.fd4.cli.Shell.fd4;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles FD4 to C and that with gcc. */
class CTest {
  /** Stands in for the course's runtime, whose three functions and whose main it has. */
  private static final String RUNTIME =
      """
     #include <inttypes.h>
     #include <stdarg.h>
     #include <stdlib.h>
     #include <wchar.h>
     uint64_t *fd4main(void);
     uint64_t fd4_printn(uint64_t n) { wprintf(L"%" PRIu64 "\\n", n); return n; }
     uint64_t fd4_sub(uint64_t a, uint64_t b) { return a > b ? a - b : 0; }
     void *fd4_mkclosure(void *code, int n, ...) {
       void **closure = calloc(n + 1, sizeof code);
       va_list rest;
       va_start(rest, n);
       for (int i = 0; i <= n; i++) closure[i] = i ? va_arg(rest, void *) : code;
       return closure;
     }
     int main(void) { return fd4main() != 0; }
     """;

  @TempDir Path folder;

  private String shell(String command) throws Exception {
    Process process = new ProcessBuilder("sh", "-c", command).directory(folder.toFile()).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return process.waitFor() + ": " + output;
  }

  private String compiled(String program, boolean forTheCourse) throws Exception {
    assumeTrue(shell("command -v gcc").startsWith("0"), "gcc is not installed");
    String source = Shell.file(folder, "a.fd4", program);
    Shell.file(folder, "runtime.c", RUNTIME);
    (forTheCourse ? fd4("--cc", source) : fd4("compile", "--target", "c", source)).ok();
    return shell("gcc a.c " + (forTheCourse ? "runtime.c" : "") + " && ./a.out");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void hasTailCallsDeepRecursionUnicodeAndOverflow(boolean forTheCourse) throws Exception {
    String program =
        """
      let rec loop n k = ifz n then k 0 else loop (n - 1) k
      let rec sum n = ifz n then 0 else n + sum (n - 1)
      let int' = print "año ??/ %d \\"𝜆\\" " (loop 3000000 (fun x -> sum 1000000))
      let a = print (9223372036854775807 + int')
      """;
    assertEquals("1: año ??/ %d \"𝜆\" 500000500000\n", compiled(program, forTheCourse));
    assertEquals("0: ", compiled("", forTheCourse));
  }

  @Test
  @Tag("soak")
  void theCorpusPrintsWhatItShould() throws Exception {
    try (Stream<Path> files = Files.list(Shell.folderNamedBy("FD4_CORPUS").resolve("fd4"))) {
      for (Path program : files.filter(file -> file.toString().endsWith(".fd4")).toList()) {
        assertEquals(
            "0: " + Files.readString(Path.of(program + ".out")),
            compiled(Files.readString(program), true),
            program.toString());
      }
    }
  }
}
