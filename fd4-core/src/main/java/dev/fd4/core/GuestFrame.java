package dev.fd4.core;

import dev.fd4.core.text.Clip;

/**
 * One line of a guest stack trace. Immutable and thread-safe.
 *
 * @param function the name of the guest function
 * @param span where in that function evaluation stood
 */
public record GuestFrame(String function, Span span) {
  /** Cuts a very long name short. */
  public GuestFrame {
    function = Clip.name(function);
  }

  @Override
  public String toString() {
    return span.isKnown() ? function + " (" + span + ")" : function;
  }
}
