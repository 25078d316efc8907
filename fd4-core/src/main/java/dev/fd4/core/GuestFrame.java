package dev.fd4.core;

/**
 * One line of a guest stack trace. Immutable and thread-safe.
 *
 * @param function the name of the guest function
 * @param span where in that function evaluation stood
 */
public record GuestFrame(String function, Span span) {
  @Override
  public String toString() {
    return span.isKnown() ? function + " (" + span + ")" : function;
  }
}
