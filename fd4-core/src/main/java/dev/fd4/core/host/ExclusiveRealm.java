package dev.fd4.core.host;

import dev.fd4.core.Language;
import dev.fd4.core.Limits;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.CurrentRun;
import dev.fd4.core.runtime.World;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The realm of one run with state of its own. It admits one thread at a time and refuses any other,
 * since waiting could deadlock where no limit would notice.
 */
public class ExclusiveRealm extends Realm {
  private static final AtomicReferenceFieldUpdater<ExclusiveRealm, Thread> HOLDER =
      AtomicReferenceFieldUpdater.newUpdater(ExclusiveRealm.class, Thread.class, "holder");

  private final Run run;
  private volatile @Nullable Thread holder;
  private int holds;

  @SuppressWarnings("this-escape") // The globals only keep it.
  public ExclusiveRealm(Language language, Run run) {
    super(language);
    this.run = run;
    attachTo(run.globals());
  }

  @Override
  public Run acquire() {
    if (!tryLock()) {
      throw new IllegalStateException("the engine is in use by another thread");
    }
    return run;
  }

  @Override
  public void release(Run run) {
    unlock();
  }

  /** Returns whether the thread that is inside has come in only once. */
  protected final boolean isOutermost() {
    return holds == 1;
  }

  /** Lets this thread in at once. No other may know of the realm yet. */
  protected final void claim() {
    HOLDER.lazySet(this, Thread.currentThread());
  }

  private boolean tryLock() {
    Thread current = Thread.currentThread();
    if (!current.equals(holder) && !HOLDER.compareAndSet(this, null, current)) {
      return false;
    }
    holds++;
    return true;
  }

  protected final void unlock() {
    if (--holds == 0) {
      HOLDER.lazySet(this, null);
    }
  }

  @Override
  final World world() {
    return World.of(run);
  }

  @Override
  final boolean readsData() {
    return world().rules().readsData();
  }

  /** Only a vector needs the lock, and reading one fails if another thread has that. */
  @Override
  final <T> T inspect(Supplier<T> look) {
    if (!tryLock()) {
      return CurrentRun.inspect(null, look);
    }
    try {
      return CurrentRun.inspect(world(), look);
    } finally {
      unlock();
    }
  }

  @Override
  final Limits limits() {
    return run.limits();
  }
}
