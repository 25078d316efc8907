package dev.fd4.kl.interop;

import com.google.common.collect.MapMaker;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.Heritable;
import dev.fd4.core.values.Notation;
import java.util.Collections;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The Java objects that a guest has constructed. They are its state, but a snapshot cannot give
 * each heir a copy, so heirs may not use them.
 */
final class MadeObjects implements Heritable {
  private final Set<Object> own = weakSet();
  private final Set<Object> inherited;

  private MadeObjects(Set<Object> inherited) {
    this.inherited = inherited;
  }

  static MadeObjects of(Run run) {
    return run.globals().attachment(MadeObjects.class, () -> new MadeObjects(Set.of()));
  }

  private static Set<Object> weakSet() {
    return Collections.newSetFromMap(new MapMaker().concurrencyLevel(1).weakKeys().makeMap());
  }

  void add(Object object) {
    own.add(object);
  }

  void checkUsable(Object object) {
    if (!inherited.isEmpty() && inherited.contains(object)) {
      throw new GuestError(
          Notation.brief(object)
              + " was made before the snapshot, so every call would share it; make it in the call, or have the host supply it");
    }
  }

  @Override
  public Supplier<MadeObjects> freeze() {
    Set<Object> all = weakSet();
    all.addAll(inherited);
    all.addAll(own);
    return () -> new MadeObjects(all);
  }
}
