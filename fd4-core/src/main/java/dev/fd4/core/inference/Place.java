package dev.fd4.core.inference;

/**
 * The part of a construct that requires a certain type, as an error message names it.
 *
 * @param part such as "the argument"
 * @param owner the function, operator or keyword that it belongs to; empty if that has no name
 */
record Place(String part, String owner) {
  @Override
  public String toString() {
    return owner.isEmpty() ? part : part + " of '" + owner + "'";
  }
}
