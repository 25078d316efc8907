package dev.fd4.testkit.properties;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fd4.core.Limits;
import dev.fd4.core.Source;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.BytecodeFormat;
import dev.fd4.core.fd4.Fd4Printer;
import dev.fd4.core.term.Term;
import dev.fd4.testkit.Outcome;
import dev.fd4.testkit.Programs;
import dev.fd4.testkit.Sample;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** What is written can be read back, and means the same. */
class RoundTripTest {
  @Property(seed = "1")
  void printThenParse(@ForAll("fd4Terms") Term term) {
    String printed = Fd4Printer.print(term);
    assertEquals(term, Programs.FD4.language().compile(Source.of("printed", printed)), printed);
  }

  @Property(seed = "1")
  void writeThenReadMacchina(@ForAll("fd4Programs") Sample program) {
    assertSurvives(Bytecode.MACCHINA, program);
  }

  @Property(seed = "1")
  void writeThenReadSvml(@ForAll("typedPrograms") Sample program) {
    assertSurvives(Bytecode.SVML, program);
  }

  /** A file holds no source positions, so those are left out. */
  private static void assertSurvives(BytecodeFormat format, Sample program) {
    Limits budget = Limits.defaults().withMaxSteps(10_000);
    Outcome expected =
        Outcome.of(Backend.named("reference"), program.language(), program.term(), budget);
    Assume.that(expected.kind() != Outcome.Kind.LIMIT);
    BytecodeFormat.Loaded file =
        format.read("file", format.write(program.term(), program.language()));
    Outcome actual = Bytecode.run(file, program, budget.withMaxSteps(10_000_000));
    assertEquals(
        List.of(expected.kind(), expected.text(), expected.output()),
        List.of(actual.kind(), actual.text(), actual.output()));
  }

  @Provide
  Arbitrary<Term> fd4Terms() {
    return Programs.FD4.terms();
  }

  @Provide
  Arbitrary<Sample> fd4Programs() {
    return Programs.FD4.samples();
  }

  @Provide
  Arbitrary<Sample> typedPrograms() {
    return Arbitraries.oneOf(
        List.of(Programs.SIMPL.samples(), Programs.FD4.samples(), Programs.LAMBDA_BOOL.samples()));
  }
}
