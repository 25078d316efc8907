package dev.fd4.bench;

/** The least that a Java program can do, to measure start-up against. */
public final class Hello {
  private Hello() {}

  public static void main(String[] args) {
    System.out.println("3");
  }
}
