package dev.fd4.cli.io;

/** Marks up text for one stream: with ANSI colours, or not at all. */
public enum Style {
  PLAIN,
  COLOUR;

  public String bold(String text) {
    return paint("1", text);
  }

  public String faint(String text) {
    return paint("2", text);
  }

  public String bad(String text) {
    return paint("1;31", text);
  }

  public String good(String text) {
    return paint("32", text);
  }

  public String accent(String text) {
    return paint("36", text);
  }

  private String paint(String code, String text) {
    return this == PLAIN ? text : "\033[" + code + "m" + text + "\033[0m";
  }
}
