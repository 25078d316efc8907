package dev.fd4.cli.shen;

import com.google.common.hash.Hashing;
import dev.fd4.cli.io.Archives;
import dev.fd4.cli.io.AtomicFiles;
import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.UsageException;
import dev.fd4.cli.io.UserFiles;
import dev.fd4.core.Fd4Exception;
import dev.fd4.kl.Shen;
import dev.fd4.kl.shen.KernelFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * {@code fd4 shen install}: puts a kernel in the user's cache, as one file that is replaced whole
 * or not at all.
 */
public final class Installer {
  private static final String PUBLISHED =
      "https://github.com/Shen-Language/shen-sources/releases/download/shen-41.2/ShenOSKernel-41.2.zip";

  private Installer() {}

  /** Takes the words after {@code install}. */
  public static void install(List<String> words, Console console) {
    Map<String, String> given = new HashMap<>();
    for (int i = 0; i < words.size(); i += 2) {
      if (!List.of("--from", "--sha256").contains(words.get(i)) || i + 1 == words.size()) {
        throw new UsageException(
            "the form of this command is fd4 shen install [--from URL-or-FILE] [--sha256 HEX]");
      }
      given.put(words.get(i), words.get(i + 1));
    }
    String from = given.getOrDefault("--from", PUBLISHED);
    try {
      Path draft = Files.createTempFile("fd4-kernel", ".zip");
      try {
        install(from, given.get("--sha256"), draft, console);
      } catch (IllegalArgumentException | UncheckedIOException | Fd4Exception e) {
        throw new IOException(String.valueOf(e.getMessage()).replace(draft.toString(), from), e);
      } finally {
        Files.delete(draft);
      }
    } catch (IOException e) {
      throw new UsageException(
          "cannot install a kernel from "
              + from
              + ": "
              + (e instanceof UnknownHostException
                  ? "its host is unknown"
                  : e instanceof NoSuchFileException ? "no such file" : e.getMessage()));
    }
  }

  private static void install(String from, @Nullable String digest, Path draft, Console console)
      throws IOException {
    boolean remote = from.startsWith("http://") || from.startsWith("https://");
    Path place =
        !remote && digest == null && Files.isDirectory(UserFiles.path(from))
            ? UserFiles.path(from)
            : draft;
    if (place.equals(draft)) {
      console.err().print(remote ? "Downloading " + from + "\n" : "");
      byte[] zip = remote ? Download.of(URI.create(from), console) : read(UserFiles.path(from));
      String actual = Hashing.sha256().hashBytes(zip).toString();
      if (digest != null && !digest.equalsIgnoreCase(actual)) {
        throw new IOException("its SHA-256 is " + actual + ", not " + digest);
      }
      inspect(Files.write(draft, zip));
    }
    byte[] kernel = Archives.zip(KernelFiles.at(place).copy());
    String version;
    try (Shen shen = Shen.boot(Files.write(draft, kernel))) {
      version = shen.eval("(version)").asString();
    }
    Path target = KernelFiles.installed(console::variable);
    Files.createDirectories(target.getParent());
    AtomicFiles.write(target, kernel);
    console.out().line("Installed Shen " + version + " in " + target);
  }

  private static byte[] read(Path file) throws IOException {
    if (Files.size(file) > Download.MAX_BYTES) {
      throw Download.tooLarge();
    }
    return Files.readAllBytes(file);
  }

  /**
   * Nothing is unpacked by its name, but a zip that tries to leave its folder or to fill the disk
   * is not to be trusted.
   */
  private static void inspect(Path file) throws IOException {
    long bytes = 0;
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String name = entry.getName().replace('\\', '/');
        if (name.startsWith("/") || name.contains(":") || ("/" + name + "/").contains("/../")) {
          throw new IOException("its entry " + name + " leaves the folder");
        }
        try (InputStream in = zip.getInputStream(entry)) {
          bytes += in.skip(Download.MAX_BYTES + 1L);
        }
        if (bytes > Download.MAX_BYTES) {
          throw Download.tooLarge();
        }
      }
    } catch (ZipException e) {
      throw new IOException("it is not a zip", e);
    }
  }
}
