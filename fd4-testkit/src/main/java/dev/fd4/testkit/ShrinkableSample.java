package dev.fd4.testkit;

import java.util.stream.Stream;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;

/** A sample as jqwik shrinks it. */
record ShrinkableSample(Sample value) implements Shrinkable<Sample> {
  @Override
  public Stream<Shrinkable<Sample>> shrink() {
    return value.shrinks().map(ShrinkableSample::new);
  }

  @Override
  public ShrinkingDistance distance() {
    return ShrinkingDistance.of(value.weight());
  }
}
