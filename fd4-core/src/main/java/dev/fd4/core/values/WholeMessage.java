package dev.fd4.core.values;

/**
 * The cause of an error whose message was too long to keep whole. The guest still gets all of it.
 */
public final class WholeMessage extends Exception {
  public final transient Text text;

  WholeMessage(Text text) {
    super(null, null, false, false);
    this.text = text;
  }
}
