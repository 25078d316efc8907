package dev.fd4.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Recovers the arguments that a JVM in an ASCII locale could not decode. Linux keeps their bytes;
 * elsewhere they stay as they came.
 */
public final class Utf8Arguments {
  private static final char UNDECODED = '\uFFFD';

  private Utf8Arguments() {}

  public static String[] of(String[] decoded) {
    String[] arguments = decoded.clone();
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i].indexOf(UNDECODED) >= 0) {
        arguments[i] = recover(arguments[i], arguments.length - i);
      }
    }
    return arguments;
  }

  private static String recover(String damaged, int placeFromEnd) {
    try {
      String line = new String(Files.readAllBytes(Path.of("/proc/self/cmdline")), UTF_8);
      String[] words = line.split("\0", -1); // The last word has its terminator too.
      int index = words.length - 1 - placeFromEnd;
      // They differ where the JVM took its arguments from an @file.
      return index >= 0 && ascii(words[index]).equals(ascii(damaged)) ? words[index] : damaged;
    } catch (IOException e) {
      return damaged;
    }
  }

  private static String ascii(String text) {
    return text.replaceAll("\\P{ASCII}", "");
  }
}
