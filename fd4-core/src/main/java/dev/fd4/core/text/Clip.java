package dev.fd4.core.text;

/** Cuts a guest's text short for a message. */
public final class Clip {
  /** The most characters of an error's reason. */
  public static final int MESSAGE = 2000;

  private static final int NAME = 200;

  private Clip() {}

  public static String message(String text) {
    return to(MESSAGE, text);
  }

  public static String name(String text) {
    return to(NAME, text);
  }

  /** Returns the text, or else so many characters of it and an ellipsis. */
  public static String to(int length, String text) {
    if (text.length() <= length + 3) {
      return text;
    }
    return text.substring(0, Character.isLowSurrogate(text.charAt(length)) ? length - 1 : length)
        + "...";
  }
}
