package dev.fd4.core.values;

/** The empty list, which is also the value of a program with nothing in it. */
public enum Nil {
  NIL;

  @Override
  public String toString() {
    return "[]";
  }
}
