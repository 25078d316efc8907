package dev.fd4.kl;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Numbers;
import dev.fd4.core.values.Text;
import dev.fd4.kl.interop.Messages;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The primitives {@code jvm.send}, {@code jvm.receive} and {@code jvm.self}.
 *
 * @param addresses the mailboxes that scripts may name
 * @param sharedInbox what every engine reads, or null if each has a mailbox of its own
 */
record PostOffice(Map<String, Mailbox> addresses, @Nullable Mailbox sharedInbox) {
  private static final long SLICE_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  static Mailbox inbox(Run run) {
    return run.globals().attachment(Mailbox.class, Mailbox::new);
  }

  void install(Run run) {
    Mailbox shared = sharedInbox;
    if (shared != null) {
      run.globals().attachment(Mailbox.class, () -> shared);
    }
    for (Primitive primitive :
        List.of(
            Primitive.binary("jvm.send", Effect.ANY, this::send),
            Primitive.unary("jvm.receive", Effect.ANY, PostOffice::receive),
            new Primitive("jvm.self", 0, Effect.ANY, (caller, none) -> inbox(caller)))) {
      run.globals().define(Symbol.of(primitive.name()), primitive);
    }
  }

  private Object send(Run run, Object address, Object message) {
    boolean named = address instanceof Symbol || address instanceof Text;
    if (!((named ? addresses.get(address.toString()) : address) instanceof Mailbox mailbox)) {
      throw DataPrimitives.expected("a mailbox or the name of one", address);
    }
    if (!mailbox.offer(Messages.copy(run, message))) {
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
      try {
        Object message = inbox(run).poll(Math.min(left, SLICE_NANOS));
        if (message != null) {
          return message;
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      run.checkLimits();
    }
    return Symbol.of("timeout");
  }
}
