package dev.fd4.kl.runtime;

import dev.fd4.core.values.Notation;

/** The value of {@code *stoutput*} or its kin. It means that stream of whichever engine uses it. */
enum StandardStream implements Notation.Labelled {
  INPUT("standard input"),
  OUTPUT("standard output"),
  ERROR("standard error");

  final String title;

  StandardStream(String title) {
    this.title = title;
  }

  @Override
  public String toString() {
    return "<stream " + title + ">";
  }
}
