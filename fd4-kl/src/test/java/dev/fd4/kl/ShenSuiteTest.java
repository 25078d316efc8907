package dev.fd4.kl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fd4.kl.shen.KernelFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs Shen's own test suite. */
class ShenSuiteTest {
  @ParameterizedTest(name = "on {0}, native overrides {1}")
  @CsvSource({"auto, true", "auto, false", "macchina, true", "jvm, true"})
  void passes(String backend, boolean overrides) {
    passes(ShenFolders.kernel(), backend, overrides);
  }

  @Test
  void passesFromAZip(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("kernel.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, byte[]> entry :
          KernelFiles.at(ShenFolders.kernel()).copy().entrySet()) {
        zip.putNextEntry(new ZipEntry("Shen/" + entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    passes(file, "auto", true);
  }

  private static void passes(Path kernel, String backend, boolean overrides) {
    StringBuilder output = new StringBuilder();
    KlBuilder engine = Kl.builder().backend(backend).root(ShenFolders.suite()).output(output);
    try (Shen shen = Shen.builder(kernel).engine(engine).nativeOverrides(overrides).boot()) {
      shen.eval("(load \"runme.shen\")");
    }
    List<String> totals =
        output
            .toString()
            .lines()
            .filter(line -> line.matches("(passed|failed) \\.{3} .*"))
            .toList();
    assertEquals(
        List.of("passed ... 134", "failed ... 0"),
        totals.subList(totals.size() - 2, totals.size()));
  }
}
