package dev.fd4.kl.shen;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fd4.core.Source;
import dev.fd4.core.runtime.Release;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.Checksum;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what a boot has found out in a file, for later processes. The file's name is a digest of
 * the kernel's text, the port's, the library's version and the JVM's. It holds a checksum of that
 * digest and the rest, and then the bytes of a {@link Booted}, or none if this boot cannot be kept.
 *
 * <p>A file that is missing or damaged is made again. It is replaced whole, so processes may race.
 * The checksums guard against accidents: the folder must be trusted as the kernel is.
 */
final class BootCache {
  /** Changes whenever the stored form does. */
  private static final int FORMAT = 1;

  private BootCache() {}

  /**
   * Returns the kept boot of these sources, or null if they must be booted in full.
   *
   * @param record boots them elsewhere, and returns the bytes to keep
   */
  static @Nullable Booted find(Path folder, List<Source> sources, Supplier<byte[]> record) {
    long digest = digest(sources);
    Path file = folder.resolve("shen-" + Long.toHexString(digest) + ".boot");
    try {
      ByteBuffer bytes = read(file, digest);
      bytes = bytes != null ? bytes : write(folder, file, digest, record);
      return bytes.hasRemaining() ? new Booted(bytes, sources) : null;
    } catch (IOException e) {
      return null; // A cache that cannot be written only costs time.
    }
  }

  /** In a JVM that has just started, SHA-256 would use up much of the time that the cache saves. */
  private static long digest(List<Source> sources) {
    List<String> texts = new ArrayList<>(Port.texts());
    texts.add(FORMAT + " " + Release.VERSION + " " + System.getProperty("java.vm.version"));
    sources.forEach(source -> texts.add(source.text()));
    Checksum high = new CRC32();
    Checksum low = new Adler32();
    for (String text : texts) {
      byte[] bytes = text.getBytes(UTF_8);
      for (Checksum sum : List.of(high, low)) {
        sum.update(bytes);
        sum.update(0xFF); // No text holds this byte.
      }
    }
    return high.getValue() << 32 | low.getValue();
  }

  private static long checksum(long digest, ByteBuffer bytes) {
    CRC32 sum = new CRC32();
    sum.update(bytes.duplicate());
    return digest ^ sum.getValue();
  }

  private static @Nullable ByteBuffer read(Path file, long digest) {
    try {
      if (!Files.isRegularFile(file) || Files.size(file) > Source.MAX_SIZE) {
        return null;
      }
      ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
      return bytes.remaining() >= Long.BYTES && bytes.getLong() == checksum(digest, bytes)
          ? bytes
          : null;
    } catch (IOException e) {
      return null;
    }
  }

  /** The draft is made first, so that nothing is recorded for a folder that cannot take it. */
  private static ByteBuffer write(Path folder, Path file, long digest, Supplier<byte[]> record)
      throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path draft = Files.createTempFile(folder, ".boot-", ".tmp");
    try {
      byte[] state = record.get();
      ByteBuffer bytes =
          ByteBuffer.allocate(Long.BYTES + state.length)
              .putLong(checksum(digest, ByteBuffer.wrap(state)))
              .put(state);
      Files.move(Files.write(draft, bytes.array()), file, StandardCopyOption.ATOMIC_MOVE);
      return ByteBuffer.wrap(state);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
