package dev.fd4.kl.script;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** The characters of a reader as UTF-8. It never reads ahead of the character that is asked for. */
final class Utf8Bytes extends InputStream {
  private final Reader reader;
  private ByteBuffer character = ByteBuffer.allocate(0);

  Utf8Bytes(Reader reader) {
    this.reader = reader;
  }

  @Override
  public int read() throws IOException {
    if (!character.hasRemaining()) {
      int first = reader.read();
      if (first < 0) {
        return -1;
      }
      int second = Character.isHighSurrogate((char) first) ? reader.read() : -1;
      String text = (char) first + (second < 0 ? "" : String.valueOf((char) second));
      character = StandardCharsets.UTF_8.encode(text);
    }
    return Byte.toUnsignedInt(character.get());
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    int unit = read();
    if (unit < 0) {
      return -1;
    }
    target[offset] = (byte) unit;
    return 1;
  }

  @Override
  public int available() throws IOException {
    return character.hasRemaining() || reader.ready() ? 1 : 0;
  }
}
