package dev.fd4.kl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fd4.core.Program;
import dev.fd4.core.Result;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesTest {
  @Test
  void primes() {
    Result result =
        Program.builder(Kl.builder().language()).compile(Path.of("examples/primes.kl")).run();
    assertEquals("[2 3 5 7 11 13 17 19 23 29 31 37 41 43 47]\n", result.output());
    assertEquals(15, result.value().asLong());
  }

  @Test
  void sorting() {
    StringBuilder output = new StringBuilder();
    try (Shen shen =
        Shen.builder(ShenFolders.kernel()).engine(Kl.builder().output(output)).boot()) {
      shen.load(Path.of("examples/sorting.shen"));
    }
    assertEquals("[1 2 3 5 8 13]; after 5 comes 8\n", output.toString());
  }

  @Test
  void theJavaProgramCompilesAndRuns(@TempDir Path scratch) throws Exception {
    assertEquals(
        List.of("1625 cents, 1525 to pay", "stopped: step limit of 100000 exceeded"),
        Subprocess.java(scratch, "examples/EmbedKLambda.java"));
  }
}
