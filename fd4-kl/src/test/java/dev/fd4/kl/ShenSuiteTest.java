package dev.fd4.kl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs Shen's own test suite. */
class ShenSuiteTest {
  @ParameterizedTest(name = "on {0}, native overrides {1}")
  @CsvSource({"auto, true", "auto, false", "macchina, true", "jvm, true"})
  void passes(String backend, boolean overrides) {
    StringBuilder output = new StringBuilder();
    KlBuilder engine = Kl.builder().backend(backend).root(ShenFolders.suite()).output(output);
    try (Shen shen =
        Shen.builder(ShenFolders.kernel()).engine(engine).nativeOverrides(overrides).boot()) {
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
