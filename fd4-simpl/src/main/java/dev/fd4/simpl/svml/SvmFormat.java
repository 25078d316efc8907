package dev.fd4.simpl.svml;

import dev.fd4.core.Language;
import dev.fd4.core.Span;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.backend.BytecodeFormat;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.term.Term;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * SVML files. The header is four big-endian 32-bit words: the magic number, the version, and the
 * length and CRC-32 of the body that follows. Every release must read every earlier version.
 * Thread-safe.
 */
public final class SvmFormat implements BytecodeFormat {
  static final int HEADER_BYTES = 16;

  private static final byte[] MAGIC = {'S', 'V', 'M', 'L'};
  private static final int VERSION = 1;
  private static final Machine MACHINE = new Svml();

  @Override
  public String name() {
    return "svml";
  }

  @Override
  public List<String> extensions() {
    return List.of("svm", "svml");
  }

  /** Writes a file that names no language. */
  byte[] write(Term term) {
    return seal(Encoder.encode("", Compiler.compile(term)));
  }

  @Override
  public byte[] write(Term term, Language language) {
    return seal(Encoder.encode(language.name(), Compiler.compile(term)));
  }

  /** Puts the header before a body. */
  static byte[] seal(byte[] body) {
    return ByteBuffer.allocate(HEADER_BYTES + body.length)
        .put(MAGIC)
        .putInt(VERSION)
        .putInt(body.length)
        .putInt(checksum(ByteBuffer.wrap(body)))
        .put(body)
        .array();
  }

  @Override
  public Loaded read(String fileName, byte[] bytes) {
    Decoder decoder = new Decoder(fileName, open(fileName, bytes));
    String language = decoder.string();
    Code code = decoder.code();
    new Verifier(fileName, code).verify();
    return new Verified(code, language.isEmpty() ? Optional.empty() : Optional.of(language));
  }

  /** Checks the header, and returns the file positioned at its body. */
  private static ByteBuffer open(String fileName, byte[] bytes) {
    int present = Math.min(bytes.length, MAGIC.length);
    if (!Arrays.equals(bytes, 0, present, MAGIC, 0, present)) {
      throw fault(fileName, 0, "this is not an SVML file: it does not begin with \"SVML\"");
    }
    if (bytes.length < HEADER_BYTES) {
      throw fault(fileName, bytes.length, "the file ends in the middle of its header");
    }
    ByteBuffer file = ByteBuffer.wrap(bytes).position(MAGIC.length);
    long version = Integer.toUnsignedLong(file.getInt());
    if (version != VERSION) {
      String reason = "the format's version is " + version + ", and this release reads " + VERSION;
      throw fault(fileName, 4, reason);
    }
    long length = HEADER_BYTES + Integer.toUnsignedLong(file.getInt());
    if (length != bytes.length) {
      String reason = "the file has " + bytes.length + " bytes, and its header says " + length;
      throw fault(fileName, (int) Math.min(length, bytes.length), reason);
    }
    if (file.getInt() != checksum(file.slice())) {
      throw fault(fileName, 12, "the checksum does not match: the file is damaged");
    }
    return file;
  }

  private static int checksum(ByteBuffer body) {
    CRC32 crc = new CRC32();
    crc.update(body);
    return (int) crc.getValue();
  }

  /** Returns the error for a fault at the byte with that offset. */
  static SyntaxException fault(String fileName, int offset, String reason) {
    return new SyntaxException(fileName + ": byte " + offset + ": " + reason, Span.NONE);
  }

  record Verified(Code code, Optional<String> language) implements Loaded {
    @Override
    public String listing() {
      return code.disassemble().text();
    }

    @Override
    public Machine machine() {
      return MACHINE;
    }

    @Override
    public Stepper start(Run run) {
      return new Interpreter(code, run);
    }

    @Override
    public Object execute(Run run) {
      return new Interpreter(code, run).finish();
    }
  }
}
