package dev.fd4.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fd4.Fd4;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ProgramsTest {
  static Stream<String> programs() {
    return Stream.concat(Programs.FD4.stream(), Programs.SHAPES.stream());
  }

  /** These run long enough for HotSpot to compile the generated code, which no other test does. */
  @Tag("soak")
  @ParameterizedTest
  @MethodSource("programs")
  void printsItsExpectedOutput(String name) {
    assertEquals(
        Programs.text(name + ".fd4.out"), Fd4.compile(Programs.path(name + ".fd4")).run().output());
  }

  @Test
  void summariesAreTheMedianAndTheGeometricMean() {
    assertEquals(2.5, Table.median(List.of(9.0, 1.0, 3.0, 2.0)));
    assertEquals(2.0, Table.geometricMean(List.of(0.5, 8.0)), 1e-12);
  }
}
