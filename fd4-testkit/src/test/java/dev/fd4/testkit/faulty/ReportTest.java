package dev.fd4.testkit.faulty;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.testkit.Equivalence;
import dev.fd4.testkit.Programs;
import dev.fd4.testkit.Sample;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.PerProperty;
import net.jqwik.api.lifecycle.PropertyExecutionResult;

/** What a user sees when a property fails under jqwik itself. */
class ReportTest {
  private final Equivalence checker =
      Equivalence.of(Equivalence.transforming("silent", Rewrite.DROPPED_PRINT::apply));

  @Provide
  Arbitrary<Sample> programs() {
    return Programs.FD4.samples();
  }

  @Property(seed = "1")
  @PerProperty(MustFail.class)
  void failsWithTheSmallestProgram(@ForAll("programs") Sample program) {
    checker.check(program);
  }

  static final class MustFail implements PerProperty.Lifecycle {
    @Override
    public void onSuccess() {
      throw new AssertionError("the dropped print went unnoticed");
    }

    @Override
    public PropertyExecutionResult onFailure(PropertyExecutionResult result) {
      Sample shrunk = (Sample) result.shrunkSample().orElseThrow().parameters().get(0);
      assertEquals(2, shrunk.size(), shrunk.source());
      String report = result.throwable().orElseThrow().getMessage();
      String expected =
          """
          back ends disagree on this program of 2 nodes, shrunk from FD4 seed -?\\d+:

            print ".*" 0

            silent     value 0
            reference  value 0, output ".*0\\\\n"
          """;
      assertTrue(report.matches(expected), report);
      return result.mapToSuccessful();
    }
  }
}
