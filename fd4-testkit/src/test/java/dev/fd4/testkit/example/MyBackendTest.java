package dev.fd4.testkit.example;

import dev.fd4.testkit.Equivalence;
import dev.fd4.testkit.Programs;
import dev.fd4.testkit.Sample;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class MyBackendTest {
  final Equivalence checker = Equivalence.of(new MyBackend());

  @Provide
  Arbitrary<Sample> programs() {
    return Programs.any();
  }

  @Property(seed = "42")
  void agreesWithTheReference(@ForAll("programs") Sample program) {
    checker.check(program);
  }
}
