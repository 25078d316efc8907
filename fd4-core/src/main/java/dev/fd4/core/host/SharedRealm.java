package dev.fd4.core.host;

import dev.fd4.core.Language;
import dev.fd4.core.Limits;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.CurrentRun;
import dev.fd4.core.runtime.World;
import java.io.Writer;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The realm of a language without globals or mutable values, whose functions any number of threads
 * may call at once. Each call has a run to itself, and leaves it for the next to use.
 */
public final class SharedRealm extends Realm {
  private static final int STRIPES = 16;

  /** The slots between two stripes, so that threads do not share a cache line. */
  private static final int STRIDE = 16;

  private final Backend backend;
  private final Limits limits;
  private final @Nullable Appendable output;

  /** Idle runs, by thread. A thread-local would keep them after the realm is dropped. */
  private volatile @Nullable AtomicReferenceArray<@Nullable Run> idle;

  /** Makes a realm whose functions, called from Java, print to {@code output} if there is one. */
  public SharedRealm(
      Language language, Backend backend, Limits limits, @Nullable Appendable output) {
    super(language);
    this.backend = backend;
    this.limits = limits;
    this.output = output;
  }

  @Override
  Limits limits() {
    return limits;
  }

  /** Returns a new run in this realm that prints to {@code output}. */
  public Run newRun(Appendable output) {
    Globals globals = new Globals();
    attachTo(globals);
    return new Run(backend, globals, limits, output);
  }

  @Override
  protected Run acquire() {
    Run joined = running();
    if (joined != null) {
      return joined;
    }
    Run run = idle().getAndSet(stripe(), null);
    return run != null ? run : newRun(output != null ? output : Writer.nullWriter());
  }

  @Override
  protected void release(Run run) {
    if (running() == null) {
      idle().setRelease(stripe(), run);
    }
  }

  /**
   * Returns the run that waits for the host's code on this thread, if it is one of this realm's.
   */
  private @Nullable Run running() {
    Run run = CurrentRun.get();
    return run != null && equals(World.of(run).realm) ? run : null;
  }

  private AtomicReferenceArray<@Nullable Run> idle() {
    AtomicReferenceArray<@Nullable Run> runs = idle;
    if (runs == null) {
      // Threads that race here lose an idle run at worst.
      runs = new AtomicReferenceArray<>(STRIPES * STRIDE);
      idle = runs;
    }
    return runs;
  }

  private static int stripe() {
    return (Thread.currentThread().hashCode() & (STRIPES - 1)) * STRIDE;
  }
}
