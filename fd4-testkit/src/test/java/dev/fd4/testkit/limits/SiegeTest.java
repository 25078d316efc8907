package dev.fd4.testkit.limits;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.testkit.Jvm;
import dev.fd4.testkit.Scale;
import dev.fd4.testkit.hostile.Siege;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("scaled")
class SiegeTest {
  @Test
  void hostileProgramsBreakNoPromiseInASmallHeap() throws Exception {
    int count = Scale.of(2000, 250);
    List<String> report =
        Jvm.run(
            List.of("-Xmx256m", "-XX:+UseG1GC", "-XX:+ExitOnOutOfMemoryError"),
            Siege.class,
            "" + count,
            "1");
    assertTrue(report.get(0).startsWith(count + " programs, 0 breaches"), report.toString());
    assertTrue(
        report.get(0).contains("MEMORY") && report.get(0).contains("TIME"), report.toString());
  }
}
