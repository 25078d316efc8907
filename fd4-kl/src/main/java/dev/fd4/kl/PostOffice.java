package dev.fd4.kl;

import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Procedure;
import dev.fd4.core.backend.Run;
import dev.fd4.core.host.Realm;
import dev.fd4.core.runtime.Heritable;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.runtime.Reach;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.Copy;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Notation;
import dev.fd4.core.values.Numbers;
import dev.fd4.core.values.Text;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The primitives {@code jvm.send}, {@code jvm.receive} and {@code jvm.self}.
 *
 * @param addresses the mailboxes that scripts may name
 */
record PostOffice(Map<String, Mailbox> addresses) implements Reach.Selective {
  private static final long SLICE_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  /** The mailbox that an engine reads. Its own is made on first use, by any thread. */
  static final class Inbox implements Heritable {
    private final @Nullable Mailbox shared;
    private @Nullable Mailbox own;

    Inbox(@Nullable Mailbox shared) {
      this.shared = shared;
    }

    static Inbox of(Run run) {
      return run.globals().attachment(Inbox.class, () -> new Inbox(null));
    }

    synchronized void discard() {
      own = null;
    }

    synchronized Mailbox get() {
      if (own == null) {
        own = shared != null ? shared : new Mailbox();
      }
      return own;
    }

    @Override
    public Supplier<Inbox> freeze() {
      Mailbox granted = shared;
      return () -> new Inbox(granted);
    }
  }

  /** Messages that have been sent are the receiver's. */
  @Override
  public void reach(Reach reach) {}

  List<Primitive> primitives() {
    return List.of(
        Primitive.binary("jvm.send", Effect.ANY, this::send),
        Primitive.unary("jvm.receive", Effect.ANY, PostOffice::receive),
        new Primitive("jvm.self", 0, Effect.ANY, (caller, none) -> Inbox.of(caller).get()));
  }

  /** Copies a message, so that it shares nothing mutable with its sender. */
  static Object seal(@Nullable Run run, Object message) {
    return Copy.of(
        run,
        message,
        World.of(new Globals()),
        leaf -> {
          if (leaf instanceof Procedure || leaf instanceof Notation.Labelled) {
            throw new GuestError("a message cannot hold " + Notation.brief(leaf));
          }
          return leaf instanceof GuestError error ? new GuestError(error.reason()) : leaf;
        });
  }

  /** Makes a message the receiver's own, with the host's objects as it would see any others. */
  private static Object open(Run run, Object message) {
    World world = World.of(run);
    return Copy.of(
        run,
        message,
        world,
        world.rules().readsData() ? Realm.of(run, EngineRealm.KLAMBDA)::toGuest : leaf -> leaf);
  }

  private Object send(Run run, Object address, Object message) {
    boolean named = address instanceof Symbol || address instanceof Text;
    if (!((named
            ? addresses.get(address instanceof Text text ? text.toString(run) : address.toString())
            : address)
        instanceof Mailbox mailbox)) {
      throw DataPrimitives.expected("a mailbox or the name of one", address);
    }
    if (!mailbox.offer(seal(run, message))) {
      throw new GuestError("the mailbox is full");
    }
    return message;
  }

  /** Waits in short slices, between which the limits are checked. */
  private static Object receive(Run run, Object milliseconds) {
    if (!Numbers.isNumber(milliseconds) || ((Number) milliseconds).doubleValue() < 0) {
      throw DataPrimitives.expected("a time-out in milliseconds", milliseconds);
    }
    long patience = (long) (((Number) milliseconds).doubleValue() * 1e6);
    long start = System.nanoTime();
    for (long left = patience; left >= 0; left = patience - (System.nanoTime() - start) - 1) {
      run.checkLimits();
      Meter.of(run).beforeWait();
      try {
        Object message = Inbox.of(run).get().poll(Math.min(left, SLICE_NANOS));
        Meter.of(run).afterWait();
        if (message != null) {
          return open(run, message);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      run.checkLimits();
    }
    return Symbol.of("timeout");
  }
}
