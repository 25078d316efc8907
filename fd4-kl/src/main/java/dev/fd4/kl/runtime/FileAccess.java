package dev.fd4.kl.runtime;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The files that {@code open} may reach: none, all, or those under a root. Immutable. */
public final class FileAccess {
  public static final FileAccess NONE = new FileAccess(null, false);
  public static final FileAccess ALL = new FileAccess(null, true);

  private final @Nullable Path root;
  private final boolean granted;

  private FileAccess(@Nullable Path root, boolean granted) {
    this.root = root;
    this.granted = granted;
  }

  /** Grants the regular files under a folder. */
  public static FileAccess under(Path folder) throws IOException {
    Path root = folder.toRealPath();
    if (!Files.isDirectory(root)) {
      throw new IOException("not a folder");
    }
    return new FileAccess(root, true);
  }

  /** Returns the file that {@code name} means, with {@code home} as the current folder. */
  Path locate(String home, String name) throws IOException {
    if (!granted) {
      throw new IOException("no files are granted to this program");
    }
    try {
      Path path =
          root == null
              ? Path.of(home).resolve(name)
              : confine(root, root.resolve(home).resolve(name).normalize());
      if (Files.isDirectory(path)) {
        throw new IOException("it is a folder");
      }
      return path;
    } catch (InvalidPathException e) {
      throw new IOException("it is not a valid path", e);
    }
  }

  /**
   * Follows links one name at a time and stops at the first that leads outside, so that no answer
   * tells what exists there.
   */
  private static Path confine(Path root, Path path) throws IOException {
    if (!path.startsWith(root)) {
      throw outside();
    }
    Path real = root;
    for (Path name : root.relativize(path)) {
      real = real.resolve(name);
      if (Files.isSymbolicLink(real)) {
        try {
          real = real.toRealPath();
        } catch (IOException e) {
          throw outside(); // Its reason would tell what lies outside.
        }
        if (!real.startsWith(root)) {
          throw outside();
        }
      }
    }
    if (Files.exists(real) && !Files.isRegularFile(real)) {
      throw new IOException("it is not a regular file");
    }
    return real;
  }

  private static IOException outside() {
    return new IOException("it is outside the root folder");
  }

  InputStream read(Path path) throws IOException {
    return root == null ? Files.newInputStream(path) : Files.newInputStream(path, NOFOLLOW_LINKS);
  }

  OutputStream write(Path path) throws IOException {
    return root == null
        ? Files.newOutputStream(path)
        : Files.newOutputStream(path, CREATE, TRUNCATE_EXISTING, NOFOLLOW_LINKS);
  }
}
