package dev.fd4.simpl.svml;

import dev.fd4.core.machines.display.Listing;

/**
 * Where a variable is. Closures are flat, so {@code hops} is 0, except inside a function with too
 * many free variables to copy. Such a function captures {@link #LINK} alone.
 *
 * @param name the variable's name, for listings
 * @param hops how many links to follow from the current environment
 * @param index the position in the environment that they lead to
 */
record Slot(String name, int hops, int index) {
  /** Stands for the current environment itself. */
  static final Slot LINK = new Slot("^", 0, -1);

  boolean isLink() {
    return index < 0;
  }

  @Override
  public String toString() {
    String links = hops == 0 ? "" : "^" + hops + ",";
    return isLink() ? "^" : "(" + Listing.oneLine(name) + "," + links + index + ")";
  }
}
