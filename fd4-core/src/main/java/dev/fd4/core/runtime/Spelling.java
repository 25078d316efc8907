package dev.fd4.core.runtime;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the name that a misspelt one was meant to be. */
public final class Spelling {
  private static final int MAX_LENGTH = 64;

  private Spelling() {}

  /** Returns "; did you mean 'x'?" for the nearest candidate, or nothing if none is near. */
  public static String suggestion(String name, Iterable<String> candidates) {
    String nearest = nearest(name, candidates);
    return nearest == null ? "" : "; did you mean '" + nearest + "'?";
  }

  public static @Nullable String nearest(String name, Iterable<String> candidates) {
    // One slip for every three characters, and two at most.
    return nearest(name, candidates, Math.min(name.length() / 3, 2));
  }

  /** Returns the nearest candidate within so many slips. A change of case is always forgiven. */
  public static @Nullable String nearest(String name, Iterable<String> candidates, int slips) {
    if (name.length() > MAX_LENGTH) {
      return null;
    }
    int bestDistance = slips;
    String best = null;
    String lower = name.toLowerCase(Locale.ROOT);
    Meter meter = Meter.current();
    for (String candidate : candidates) {
      meter.tick(4);
      if (Math.abs(candidate.length() - name.length()) <= bestDistance && !candidate.equals(name)) {
        int distance = distance(lower, candidate.toLowerCase(Locale.ROOT));
        if (distance < bestDistance
            || (distance == bestDistance && (best == null || candidate.compareTo(best) < 0))) {
          best = candidate;
          bestDistance = distance;
        }
      }
    }
    return best;
  }

  /** Counts the insertions, deletions, replacements and swaps that turn one word into another. */
  private static int distance(String a, String b) {
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        int replace = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        d[i][j] = Math.min(replace, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
