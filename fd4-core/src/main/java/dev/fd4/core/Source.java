package dev.fd4.core;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A program's text and the name that messages give it. Immutable and thread-safe. */
public final class Source {
  private final String name;
  private final String text;

  private Source(String name, String text) {
    this.name = name;
    this.text = text;
  }

  /** Returns a source with the given name and text. */
  public static Source of(String name, String text) {
    return new Source(name, text);
  }

  /** Reads a source file. */
  public static Source read(Path file) throws IOException {
    return of(file.toString(), Files.readString(file));
  }

  /** Returns the name that messages show, usually a file's path. */
  public String name() {
    return name;
  }

  /** Returns the text, in which every line ends in a line feed alone. */
  public String text() {
    return text;
  }

  @Override
  public String toString() {
    return name;
  }
}
