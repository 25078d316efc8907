package dev.fd4.kl;

import dev.fd4.core.Value;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.host.Realm;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A queue of messages between Java threads and engines, first in, first out. A message is data:
 * vectors are copied, and functions and streams are refused, so that engines still share no state.
 * A mailbox may itself be sent, as the address for a reply. Thread-safe.
 */
public final class Mailbox {
  private static final int DEFAULT_CAPACITY = 1 << 16;

  /** Where messages live while they are in no engine. */
  private static final Realm TRANSIT = Realm.inert(EngineRealm.KLAMBDA);

  private final BlockingQueue<Object> messages;

  /** Makes a mailbox with room for 65,536 unread messages. */
  public Mailbox() {
    this(DEFAULT_CAPACITY);
  }

  /**
   * Makes a mailbox with room for so many unread messages.
   *
   * @throws IllegalArgumentException if that is not positive
   */
  public Mailbox(int capacity) {
    if (capacity <= 0) {
      throw new IllegalArgumentException("the capacity must be positive, not " + capacity);
    }
    messages = new LinkedBlockingQueue<>(capacity);
  }

  /**
   * Sends a message, converted as {@link Value#call} says, without waiting.
   *
   * @throws IllegalArgumentException if it holds a function or a stream
   * @throws IllegalStateException if the mailbox is full
   */
  public void send(@Nullable Object message) {
    Object copy;
    try {
      copy = PostOffice.seal(null, TRANSIT.toGuest(message));
    } catch (GuestError e) {
      throw new IllegalArgumentException(e.reason(), e);
    }
    if (!offer(copy)) {
      throw new IllegalStateException("the mailbox is full");
    }
  }

  /**
   * Takes the oldest message, or gives nothing if none comes in time.
   *
   * @throws InterruptedException if the thread is interrupted
   */
  public Optional<Value> receive(Duration timeout) throws InterruptedException {
    Object message = poll(TimeUnit.NANOSECONDS.convert(timeout));
    return Optional.ofNullable(message).map(TRANSIT::wrap);
  }

  boolean offer(Object message) {
    return messages.offer(message);
  }

  @Nullable Object poll(long nanos) throws InterruptedException {
    return messages.poll(nanos, TimeUnit.NANOSECONDS);
  }
}
