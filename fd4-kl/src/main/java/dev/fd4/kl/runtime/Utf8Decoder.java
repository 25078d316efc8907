package dev.fd4.kl.runtime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

/** Decodes UTF-8 a byte at a time. Bytes that are not UTF-8 are taken as Latin-1. */
final class Utf8Decoder {
  private final byte[] held = new byte[4];
  private int count;

  /** Takes a byte and returns the text that it completes, which may be empty. */
  String accept(int unit) {
    if (count > 0 && (unit & 0xC0) == 0x80) {
      held[count++] = (byte) unit;
      return count < length(held[0] & 0xFF) ? "" : release(true);
    }
    String broken = release(false);
    if (length(unit) == 1) {
      return broken.concat(Character.toString(unit));
    }
    held[count++] = (byte) unit;
    return broken;
  }

  /** Returns the bytes of a character that was never completed. */
  String finish() {
    return release(false);
  }

  private String release(boolean complete) {
    String text = count == 0 ? "" : new String(held, 0, count, complete ? UTF_8 : ISO_8859_1);
    count = 0;
    return text;
  }

  private static int length(int lead) {
    return lead < 0xC2 || lead > 0xF4 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  }
}
