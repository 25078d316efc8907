package dev.fd4.cli.io;

import dev.fd4.core.Source;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads and writes the files that a user names. Every failure is a {@link UsageException}. */
public final class UserFiles {
  /** The name that stands for standard input, or for standard output. */
  public static final String STANDARD = "-";

  private UserFiles() {}

  public static Path path(String name) {
    if (name.isEmpty()) {
      throw new UsageException("a file's name is empty");
    }
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new UsageException(
          "cannot use the file name "
              + name
              + ": "
              + e.getReason()
              + "; a name beyond ASCII needs a UTF-8 locale, such as LC_ALL=C.UTF-8");
    }
  }

  /** Returns the ending of a file's name, without the dot; empty if it has none. */
  public static String extension(String name) {
    int dot = name.lastIndexOf('.');
    int slash = Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\'));
    return dot > slash ? name.substring(dot + 1) : "";
  }

  public static String withExtension(String name, String extension) {
    String old = extension(name);
    String stem = old.isEmpty() ? name : name.substring(0, name.length() - old.length() - 1);
    return stem + "." + extension;
  }

  public static Source source(String name, Console console) {
    try {
      return name.equals(STANDARD) ? Source.read("<stdin>", console.in()) : Source.read(path(name));
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  public static byte[] bytes(String name) {
    try {
      return Files.readAllBytes(path(name));
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /** Writes what was made from the file {@code input}, whole or not at all. */
  public static void write(String name, byte[] bytes, String input, Console console) {
    if (name.equals(STANDARD)) {
      console.out().write(bytes, 0, bytes.length);
      return;
    }
    Path file = path(name);
    try {
      if (Files.exists(file) && Files.exists(path(input)) && Files.isSameFile(file, path(input))) {
        throw new UsageException("cannot write " + name + ": it is the input");
      }
      AtomicFiles.write(file, bytes);
    } catch (IOException e) {
      String reason = e instanceof NoSuchFileException ? "no such folder" : reason(name, e);
      throw new UsageException("cannot write " + name + ": " + reason);
    }
  }

  public static UsageException unreadable(String name, IOException failure) {
    return new UsageException("cannot read " + name + ": " + reason(name, failure));
  }

  private static String reason(String name, IOException failure) {
    if (Files.isDirectory(path(name))) {
      return "it is a folder";
    }
    if (failure instanceof NoSuchFileException) {
      return "no such file";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    return String.valueOf(
        failure instanceof FileSystemException e ? e.getReason() : failure.getMessage());
  }
}
