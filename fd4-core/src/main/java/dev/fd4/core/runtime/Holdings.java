package dev.fd4.core.runtime;

import org.jspecify.annotations.Nullable;

/** What is known, from one call to the next, of the memory that an engine or a session keeps. */
public final class Holdings {
  /** What it keeps outside its globals, such as a session's declarations. */
  public @Nullable Object root;

  /** What it kept when that was last measured, and what it has allocated since. */
  long retained;

  long allocatedSince;

  /** What it kept when it was first found over its limit; 0 while it is within. */
  long overAt;

  /** Whether the heap was crowded when it last looked, and what it has allocated while it was. */
  boolean crowded;

  long addedToCrowd;
}
